#include "render/gif.h"

#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <opencv2/imgproc.hpp>

#include "core/error.h"

namespace roost {
namespace {

/// Marks a pixel that is as in the frame before.
constexpr int kUnchanged = 255;

/// The commonest colours of some images, told apart at 5 bits a channel.
class Palette {
 public:
  explicit Palette(const std::vector<Image>& samples) {
    std::vector<std::pair<int, Colour>> bins(kBins);
    for (const Image& image : samples) {
      for (const Colour colour : image.cells) {
        // A bin takes the first colour that repeats often, which is a flat one and not an edge.
        if (++bins[bin_of(colour)].first <= 200) bins[bin_of(colour)].second = colour;
      }
    }
    std::ranges::stable_sort(bins, {}, [](const auto& bin) { return -bin.first; });
    for (size_t i = 0; i < kUnchanged; ++i)
      colours_[i] = {bins[i].second.red, bins[i].second.green, bins[i].second.blue};
  }

  uint8_t index_of(Colour colour) {
    uint8_t& index = nearest_[bin_of(colour)];
    if (index != kUnchanged) return index;
    const auto error = [&](const GifColorType& other) {
      return std::abs(other.Red - colour.red) + std::abs(other.Green - colour.green) +
             std::abs(other.Blue - colour.blue);
    };
    index = static_cast<uint8_t>(std::ranges::min_element(colours_.begin(), colours_.end() - 1, {}, error) -
                                 colours_.begin());
    return index;
  }

  ColorMapObject map() { return {256, 8, false, colours_.data()}; }

 private:
  static constexpr size_t kBins = size_t{32} * 32 * 32;
  static size_t bin_of(Colour colour) {
    return (colour.red / 8 * 32 + colour.green / 8) * 32 + colour.blue / 8;
  }

  std::array<GifColorType, 256> colours_{};
  std::vector<uint8_t> nearest_ = std::vector<uint8_t>(kBins, kUnchanged);
};

void check_gif(int status) {
  if (status == GIF_ERROR) throw Error("cannot make the GIF; try a smaller size");
}

void put_endless_loop(GifFileType* gif) {
  const std::array<uint8_t, 3> forever = {1, 0, 0};
  check_gif(EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE));
  check_gif(EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0"));
  check_gif(EGifPutExtensionBlock(gif, 3, forever.data()));
  check_gif(EGifPutExtensionTrailer(gif));
}

/// Writes the rectangle in which `frame` differs from what is `shown`.
void put_changes(GifFileType* gif, const GifFrame& frame, Palette& palette, Labels& shown) {
  Labels changes(shown.height, shown.width, kUnchanged);
  for (size_t i = 0; i < shown.cells.size(); ++i) {
    const uint8_t index = palette.index_of(frame.image.cells.at(i));
    if (index != shown.cells[i]) changes.cells[i] = shown.cells[i] = index;
  }
  cv::Rect area =
      cv::boundingRect(cv::Mat(changes.height, changes.width, CV_8U, changes.cells.data()) != kUnchanged);
  if (area.empty()) area = {0, 0, 1, 1};
  const GraphicsControlBlock control{DISPOSE_DO_NOT, false, frame.centiseconds, kUnchanged};
  std::array<uint8_t, 4> extension{};
  EGifGCBToExtension(&control, extension.data());
  check_gif(EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, 4, extension.data()));
  check_gif(EGifPutImageDesc(gif, area.x, area.y, area.width, area.height, false, nullptr));
  for (int row = area.y; row < area.y + area.height; ++row)
    check_gif(EGifPutLine(gif, &changes.at(row, area.x), area.width));
}

}  // namespace

std::string to_gif(size_t count, const std::function<GifFrame(size_t)>& frame) {
  constexpr size_t kSampled = 24;
  if (count == 0) throw Error("a GIF needs at least one frame");
  std::vector<Image> samples;
  for (size_t i = 0; i < count; i += count / kSampled + 1) samples.push_back(frame(i).image);
  Palette palette(samples);
  Labels shown(samples[0].height, samples[0].width, kUnchanged);

  std::string bytes;
  const auto append = [](GifFileType* file, const GifByteType* data, int size) {
    static_cast<std::string*>(file->UserData)->append(data, data + size);
    return size;
  };
  const auto close = [](GifFileType* file) { EGifCloseFile(file, nullptr); };
  std::unique_ptr<GifFileType, decltype(close)> gif(EGifOpen(&bytes, append, nullptr), close);
  check_gif(gif ? GIF_OK : GIF_ERROR);
  EGifSetGifVersion(gif.get(), true);
  const ColorMapObject map = palette.map();
  check_gif(EGifPutScreenDesc(gif.get(), shown.width, shown.height, 8, 0, &map));
  put_endless_loop(gif.get());
  for (size_t i = 0; i < count; ++i) put_changes(gif.get(), frame(i), palette, shown);
  gif.reset();
  return bytes;
}

}  // namespace roost
