# Students hand in memsim.c, which simulates three policies on a trace.
name: memsim
workloads:
  - {name: skewed, generator: zipf, pages: 50, length: 5000, writes: 0.3}
  - {name: phases, generator: phased, length: 5000, writes: 0.3}
seed: 1  # Choose your own, or students can make the hidden input from this example.
policies: [fifo, lru, clock]
frames: [4, 16]
program:
  build: cc -O2 -o memsim memsim.c -lm
  run: ./memsim {trace} {frames} {policy} quiet
  format: rw
  prints: |
    total disk reads:  {faults}
    total disk writes: {writebacks}
grade:
  points: {fifo: 20, lru: 40, clock: 40}
  hidden: phases
  user: nobody  # With it, grading goes on where the kernel cannot confine.
