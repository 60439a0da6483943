// From a lab's settings to what its students' code may reach.
#pragma once

#include "lab/scenario/scenario.hpp"
#include "support/process/confinement.hpp"

namespace pagelab {

/// The real paths of what no student may read: the lab's file, the files that it names, and
/// `others`, such as the submissions.
Words secrets_of(const Scenario& scenario, const Words& others);

/// It tries the result on a small job, and throws if this machine cannot do what `grade` asks.
Confinement confinement_for(const GradeSettings& grade, const Words& secrets, Host& host);

}  // namespace pagelab
