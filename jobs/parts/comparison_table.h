#pragma once

#include <string>

#include "core/json.h"

namespace roost::jobs {

/// The figures of `compare`, with a column for each set.
std::string comparison_text(const Json& figures);
/// With a row for each set. A spread or a nested figure has a column of its own, such as `blocks_deviation`.
std::string comparison_csv(const Json& figures);

/// A column for each of its "groups", with the intervals across runs.
std::string groups_text(const Json& figures);
std::string groups_markdown(const Json& figures);
std::string groups_latex(const Json& figures);

}  // namespace roost::jobs
