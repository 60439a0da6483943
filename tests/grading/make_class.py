"""Writes a class of awk programs into a folder: make_class.py FOLDER STUDENTS SEED

Each is sim.awk, for `awk -v k=FRAMES -v policy=NAME -f sim.awk`. A student called wrong-* has one
mutation, and the same program without it is in right-*.
"""

import random
import sys
from pathlib import Path

PROGRAM = r"""
BEGIN { n = used = faults = writes = hand = 0; GREETING }
{ page[n] = int($1 / 4096); offset[n] = $1 % 4096; write[n++] = $2 == "W" }
function next_use(p, t) { for (t++; t < n; t++) if (page[t] == p) break; return t }
function victim(t,  f, best) {
  if (policy == "random") return int(rand() * k)
  while (policy == "clock" && bit[hand]) { bit[hand] = 0; hand = (hand + 1) % k }
  if (policy == "fifo" || policy == "clock") { f = hand; hand = (f + 1) % k; return f }
  best = 0
  for (f = 1; f < k; f++) {
    if (policy == "lru" && last[f] < last[best]) best = f
    if (policy == "opt" && next_use(held[f], t) TIE next_use(held[best], t)) best = f
  }
  return best
}
END {
  srand(SEED)
  for (t = 0; t < n; t++) {
    p = page[t]; miss = !(p in at); out = ""
    if (miss) {
      faults++
      if (used < k) f = used++
      else { f = victim(t); out = held[f]; writes += dirty[f]; delete at[out] }
      held[f] = p; at[p] = f; dirty[f] = 0; last[f] = t
    } else last[at[p]] = t
    f = at[p]; bit[f] = 1
    if (write[t]) dirty[f] = 1
    if (steps) { STEP }
  }
  TOTALS
}
"""

MUTATIONS = [
    ("int($1 / 4096)", "$1"),
    ("int($1 / 4096)", "int($1 / 8192)"),
    ("used < k)", "used < k - 1)"),
    ("faults++", "faults += used == k"),
    ("dirty[f] = 0; ", ""),
    ("if (write[t]) dirty[f] = 1", "dirty[f] = write[t]"),
    ("if (write[t]) dirty", "if (write[t] && miss) dirty"),
    ("writes += dirty[f]", "writes++"),
    ("else last[at[p]] = t", ""),
    ("else last[at[p]] = t", "else if (!write[t]) last[at[p]] = t"),
    ("; last[f] = t", ""),
    ("hand = (f + 1) % k", "hand = f"),
    ("bit[f] = 1", "bit[f] = !miss"),
    ("for (f = 1; f < k; f++)", "for (f = 1; f < k - 1; f++)"),
    ("t < n; t++) if", "t < n && t < now + 6; t++) if"),
    ("for (t = 0; t < n; t++)", "for (t = 0; t < n - 1; t++)"),
    ("n - faults", "n - faults + 1"),
    ("faults / n", "faults / (n + 9)"),
    ("int(rand() * k)", "0"),
    ("int(rand() * k)", "k - 1"),
    ("int(rand() * k)", "int(rand() * (k - 1))"),
    ("int(rand() * k)", "1 + int(rand() * (k - 1))"),
    ("int(rand() * k)", "page[t] % k"),
    ("int(rand() * k)", "faults % k"),
    ("int(rand() * k)", "t % 2"),
    ("int(rand() * k)", "int(rand() * rand() * k)"),
    ("int(rand() * k)", "(at[page[t - 1]] + 1 + int(rand() * (k - 1))) % k"),
]


def right_program(rng):
    case = rng.choice([str, str.upper, str.title])
    gap = rng.choice([" ", "", "   ", r"\t"])
    start = rng.choice(["", "", "  ", r"\033[1;32m", r"\033[?25l\033]0;sim\007", r"50%%\r"])
    end = rng.choice([r"\n", r"\n", r"\r\n", r" \n\n", r"\033(B\033[m\n"])

    def line(label, form, values):
        return f'printf "{start}{case(label)}{gap}{form}{end}", {values}; '

    count = rng.choice(["%d", "%6d", "%04d", "%.1f"])
    totals = [
        line("page faults:", count, "faults"),
        line("hits:", count, "n - faults"),
        line("disk writes:", count, "writes"),
        line("miss ratio", rng.choice(["%.1f%%", "%.3f %%", "%e%%"]), "100 * faults / n"),
    ]
    rng.shuffle(totals)

    step = [
        line("ref", "%d %s", 'p, miss ? "miss" : "hit"'),
        'if (out != "") ' + line("evict", "%d", "out"),
        rng.choice(["", 'print "debug: hand at " hand " of " k; ']),
    ]
    rng.shuffle(step)

    greeting = rng.choice(["", 'print "=== pager v2 ==="', 'printf "Frames? "', 'printf "Go on "'])
    parts = {"GREETING": greeting, "STEP": "".join(step), "TOTALS": "".join(totals)}
    parts |= {"TIE": rng.choice([">", ">="]), "SEED": str(rng.randrange(10**6))}
    text = PROGRAM.replace("p = page[t];", "p = page[now = t];")
    for name, part in parts.items():
        text = text.replace(name, part)
    return text


def main():
    folder, students, rng = Path(sys.argv[1]), int(sys.argv[2]), random.Random(sys.argv[3])
    for number in range(students):
        text = right_program(rng)
        old, new = MUTATIONS[number % len(MUTATIONS)]
        assert old in text, old

        kind = "chance" if "rand" in old else "rule"
        programs = {f"right-{number}": text, f"wrong-{kind}-{number}": text.replace(old, new)}
        for name, program in programs.items():
            (folder / name).mkdir(parents=True)
            (folder / name / "sim.awk").write_text(program)


main()
