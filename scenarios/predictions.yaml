# Each policy is told every page's next use, give or take some noise.
# Change: try other amounts of noise.
name: Trusting predictions
question: As predictions get worse, which policy's ratio grows faster?
workload: {generator: phased, pages: 100, size: 10, phase: 200, drift: 5, length: 20000}
policies:
  - blind-oracle:noise=0
  - blind-oracle:noise=100
  - blind-oracle:noise=100000
  - predictive-mark:noise=0
  - predictive-mark:noise=100
  - predictive-mark:noise=100000
frames: 12
opt_frames: same
trials: 5
expect:
  - {policy: "blind-oracle:noise=0", ratio: 1}
  - {policy: "blind-oracle:noise=100000", ratio: {between: [5, 50]}}
  - {policy: "predictive-mark:noise=100000", ratio: {between: [1, 2]}}

lesson:
  - title: A perfect oracle
    say: Suppose a model predicts each page's next use. The blind oracle evicts the page that is predicted last.
    ask: If the predictions are perfect, what is its ratio against OPT?
    answer: "{ratio:.2f}"
    why: With no error it is OPT. Now drag the noise up. With an error of about {scenario.policies.noise}, the ratio is {ratio:.2f}.
    set: {policies: {name: blind-oracle, noise: 0}, trials: 1}
    holds: scenario.policies.noise > 0 or ratio = 1
    sliders: {key: policies.noise, label: Noise, values: [0, 10, 100, 1000, 10000, 100000]}
  - title: Trust, but within limits
    say: Predictive marking uses the same predictions, but only among pages that the phase has not used.
    ask: The predictions are now nearly useless. Which policy does better?
    choices: [The blind oracle, Predictive marking]
    answer: "{careful.ratio < blind.ratio:The blind oracle/Predictive marking}"
    why: It is still a marking policy, so no prediction can take away its bound.
    set: {policies: ["blind-oracle:noise=100000", "predictive-mark:noise=100000"], trials: 1}
    results: {blind: {policy: "blind-oracle:noise=100000"}, careful: {policy: "predictive-mark:noise=100000"}}
  - title: Good advice and bad
    results: {blind: {policy: "blind-oracle:noise=100000"}, careful: {policy: "predictive-mark:noise=100000"}}
    why: >
      The blind oracle's. With perfect predictions its ratio is {ratio:.2f}, but with useless ones it is
      {blind.ratio:.1f}, where predictive marking has {careful.ratio:.1f}. Marking limits the harm of bad advice.
