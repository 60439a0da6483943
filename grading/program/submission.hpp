#pragma once

#include "grading/examiner.hpp"
#include "grading/program/answer_key.hpp"
#include "grading/program/invocation.hpp"
#include "grading/program/workspace.hpp"

namespace pagelab {

/// A student's whole program, in any language.
class ProgramSubmission final : public Submission {
 public:
  ProgramSubmission(const Program& program, const Workspace& workspace, const Limits& limits,
                    Host& host)
      : program_(program), workspace_(workspace), limits_(limits), host_(host) {}

  /// Nothing if it succeeds, or if the lab has no build. Each attempt starts from what the
  /// workspace is then told to keep.
  std::optional<BuildFailed> build() const;

  Attempt attempt(const Task& task) override;
  /// Where one run serves all policies, it is made once.
  Attempt careful_attempt(const Task& task) override;
  bool can_be_asked(const Task& variant, const Task& own) const override;
  std::optional<ShortInput> as_short_input(const Task& task) const override;

 private:
  Attempt attempt_with(std::string_view printed, const Crashed& stopped) const;

  const Program& program_;
  const Workspace& workspace_;
  Limits limits_;
  Host& host_;
  std::vector<std::pair<const Invocation*, Attempt>> made_;
};

}  // namespace pagelab
