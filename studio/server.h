#pragma once

#include <optional>

#include "studio/studio.h"

namespace roost::studio {

/// Serves the page and the interface on 127.0.0.1 until the options' `stop` is set. Without a `port` it takes
/// 8470, or any if that is busy; 0 also means any. `ready` is given the address, which holds the token.
void serve(Studio& studio, std::optional<int> port, const std::function<void(const std::string&)>& ready);

}  // namespace roost::studio
