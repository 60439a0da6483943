// The only program in the virtual machine that linux.py starts. For each line of /runs, it replays
// a trace on a mapped disk within a memory cgroup, and prints what the kernel counted.
#define _GNU_SOURCE
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { page_size = 4096, sector_size = 512, fault_around_pages = 16 };

/// If init exits, the kernel panics and QEMU stops.
static long must(long result, const char* what) {
  if (result == -1) err(1, "%s", what);
  return result;
}

static void set(const char* path, long value) {
  const int file = must(open(path, O_WRONLY), path);
  must(dprintf(file, "%ld", value), path);
  close(file);
}

static void* map(const char* path, int flags, size_t* bytes) {
  const int file = must(open(path, O_RDONLY), path);
  *bytes = must(lseek(file, 0, SEEK_END), path);
  void* start = mmap(NULL, *bytes, PROT_READ, flags, file, 0);
  if (start == MAP_FAILED) err(1, "%s", path);
  close(file);
  return start;
}

static void start_up(void) {
  must(mount("none", "/dev", "devtmpfs", 0, NULL), "devtmpfs");
  must(mount("none", "/sys", "sysfs", 0, NULL), "sysfs");
  must(mount("none", "/sys/kernel/debug", "debugfs", 0, NULL), "debugfs");
  must(mount("none", "/sys/fs/cgroup", "cgroup2", 0, NULL), "cgroup2");
  const int control = must(open("/sys/fs/cgroup/cgroup.subtree_control", O_WRONLY), "cgroup2");
  must(dprintf(control, "+memory"), "the memory controller");

  glob_t modules = {0};
  glob("/*.ko", 0, NULL, &modules);
  for (size_t i = 0; i < modules.gl_pathc; ++i) {
    const char* path = modules.gl_pathv[i];
    must(syscall(SYS_finit_module, must(open(path, O_RDONLY), path), "", 0), path);
  }
}

static long kernel_pages(void) {
  FILE* file = fopen("/sys/fs/cgroup/run/memory.stat", "r");
  if (!file) err(1, "memory.stat");
  char name[64];
  long bytes = 0;
  while (fscanf(file, "%63s %ld", name, &bytes) == 2 && strcmp(name, "kernel") != 0) continue;
  fclose(file);
  return bytes / page_size;
}

static void replay(const char* trace, long frames, long mglru, long read_ahead) {
  set("/sys/kernel/mm/lru_gen/enabled", mglru ? 7 : 0);  // 7 is all of its features.
  set("/sys/block/vda/queue/read_ahead_kb", read_ahead * page_size / 1024);
  set("/sys/kernel/debug/fault_around_bytes", (read_ahead ? fault_around_pages : 1) * page_size);
  must(mkdir("/sys/fs/cgroup/run", 0700), "the cgroup");
  set("/sys/fs/cgroup/run/memory.max", frames * page_size);

  // Mapped in full before it joins, so that the trace itself costs no fault and no frame.
  size_t trace_bytes, disk_bytes;
  uint32_t* pages = map(trace, MAP_SHARED | MAP_POPULATE, &trace_bytes);
  volatile char* disk = map("/dev/vda", MAP_SHARED, &disk_bytes);
  set("/sys/fs/cgroup/run/cgroup.procs", getpid());

  struct rusage before, after;
  getrusage(RUSAGE_SELF, &before);
  for (size_t i = 0; i < trace_bytes / sizeof *pages; ++i) (void)disk[(size_t)pages[i] * page_size];
  getrusage(RUSAGE_SELF, &after);

  set("/sys/fs/cgroup/cgroup.procs", getpid());
  printf("counts: %ld %ld %ld %ld\n", after.ru_majflt - before.ru_majflt,
         after.ru_minflt - before.ru_minflt,
         (after.ru_inblock - before.ru_inblock) * sector_size / page_size, kernel_pages());

  // The disk's last user takes its cached pages along, so the next run starts cold.
  munmap((void*)disk, disk_bytes);
  munmap(pages, trace_bytes);
  must(rmdir("/sys/fs/cgroup/run"), "the cgroup");
}

int main(void) {
  start_up();
  must(mlockall(MCL_CURRENT), "mlockall");  // Its own code must not fault.
  FILE* runs = fopen("/runs", "r");
  if (!runs) err(1, "/runs");
  char trace[64];
  long frames, mglru, read_ahead;
  while (fscanf(runs, "%63s %ld %ld %ld", trace, &frames, &mglru, &read_ahead) == 4) {
    replay(trace, frames, mglru, read_ahead);
  }
  fflush(stdout);
  sleep(1);  // The serial port is still sending.
  return reboot(RB_AUTOBOOT);
}
