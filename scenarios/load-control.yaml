# The lab thrashing again, but processes are suspended while their working sets do not fit.
# Change: go by fault frequency with --set kernel.load_control.by=pff.
# Until then, pagelab notes that the limits high and low have no effect.
name: The cure for thrashing
question: Why do ten processes finish sooner if only some of them may run?
processes:
  - name: p
    areas: {pages: 0..199, file: true}
    workload: {generator: phased, pages: 200, size: 20, phase: 400, drift: 1, length: 20000}
copies: 1..10
kernel:
  schedule: timed
  quantum: 50
  load_control: {by: working-set, tau: 500, high: 0.01, low: 0.003}
  costs: {access: 1, file_in: 200}
policies: lru
frames: 100
expect:
  - {process_count: 4, cpu_utilization: {between: [0.8, 1]}}
  - {process_count: 10, cpu_utilization: {between: [0.7, 1]}}
