#pragma once

#include <opencv2/core.hpp>
#include <string_view>

// Only files of render/ include this.

namespace roost {

/// The grey and the opacity of a PNG or JPEG file, the right way up. Throws if it is damaged, too large, or
/// of another format, which it names.
cv::Mat read_grey_and_opacity(std::string_view bytes);

}  // namespace roost
