# Linux 6.1's defaults for a file that is mapped in a cgroup. Run it with:
#   pagelab run linux-6.1 --trace ps.trace --frames 485
# For the multi-generational LRU, give --policy mglru. --read-ahead 0 turns off fault-around too.
name: "Course set-up: a real Linux 6.1"
policies: linux
kernel:
  backing: file
  read_ahead: 32
  read_around: true
  reclaim_batch: 32
