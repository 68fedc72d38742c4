#include "jobs/parts/item.h"

#include <algorithm>

namespace roost::jobs {

void Item::count(const Metadata& metadata) {
  count("with_pig", metadata.pigs > 0);
  count("blocks", metadata.blocks);
  count("pigs", metadata.pigs);
  count("width", metadata.width());
  count("height", metadata.height());
  count("density", metadata.density);
}

void Item::count(const Stability& stability) {
  count("intact", stability.intact);
  count("stands", stability.stands);
  count("still", stability.still);
  count("kept", stability.kept);
  count("damage", stability.damage);
}

void Item::count(const Settled& settled) {
  count("settles", settled.settles);
  count("settled_by", settled.farthest);
}

void add_settling(Report& report, const Tally& tally) {
  if (tally.share("settles").total == 0) return;
  report.figures.update({{"settles", tally.share("settles").value()},
                         {"settled_by", roost::to_json(tally.moments("settled_by"))}});
  report.text +=
      share_line("settles", tally.share("settles")) + moments_line("settled_by", tally.moments("settled_by"));
}

bool Item::failed() const {
  return std::ranges::any_of(messages, [](const auto& message) { return message.first == Message::Failure; });
}

Item failed_item(const std::string& file, const std::string& error) {
  return {.messages = {{Message::Failure, about_file(file, error)}}};
}

Json to_json(const Item& item) { return Json::array({item.rows, item.figures, item.messages, item.data}); }

Item item_from_json(const Json& json) {
  Item item{.data = json.at(3)};
  json.at(0).get_to(item.rows);
  json.at(1).get_to(item.figures);
  json.at(2).get_to(item.messages);
  return item;
}

void Tally::add(const Item& item) {
  for (const auto& [name, value] : item.figures) {
    Totals& totals = totals_[name];
    if (value.is_boolean()) {
      totals.share.add(value.get<bool>());
    } else {
      totals.moments.add(value.get<double>());
      totals.sum += value.get<double>();
    }
  }
}

Tally::Totals Tally::totals(const std::string& name) const {
  return totals_.contains(name) ? totals_.at(name) : Totals();
}

Share Tally::share(const std::string& name) const { return totals(name).share; }
Moments Tally::moments(const std::string& name) const { return totals(name).moments; }
size_t Tally::sum(const std::string& name) const { return static_cast<size_t>(totals(name).sum); }

Summary Tally::summary() const {
  return {.intact = share("intact"),
          .stands = share("stands"),
          .still = share("still"),
          .with_pig = share("with_pig"),
          .kept = moments("kept"),
          .damage = moments("damage"),
          .blocks = moments("blocks"),
          .pigs = moments("pigs"),
          .width = moments("width"),
          .height = moments("height"),
          .density = moments("density")};
}

void Messenger::say(Message kind, const std::string& text) {
  constexpr size_t kMostRemarks = 20;
  if (kind == Message::Hint && std::exchange(has_hinted_, true)) return;
  if (kind == Message::Remark && ++remarks_ > kMostRemarks) {
    if (remarks_ == kMostRemarks + 1) context_.on_message(kind, "further notes are not shown");
    return;
  }
  context_.on_message(kind, text);
}

std::string failure_note(size_t failed) { return failed == 0 ? "" : fmt::format(", {} failed", failed); }

}  // namespace roost::jobs
