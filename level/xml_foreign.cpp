#include "level/xml_foreign.h"

#include <strings.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "core/text.h"
#include "level/xml_tags.h"

namespace roost {

std::vector<std::pair<std::string, std::string>> other_attributes(pugi::xml_node tag,
                                                                  std::initializer_list<const char*> known) {
  std::vector<std::pair<std::string, std::string>> others;
  std::set<std::string_view> seen;
  for (const pugi::xml_attribute attribute : tag.attributes()) {
    const auto has_name = [&](const char* name) { return strcasecmp(attribute.name(), name) == 0; };
    if (std::ranges::none_of(known, has_name) && !has_name(kOpenMark) && seen.insert(attribute.name()).second)
      others.emplace_back(attribute.name(), attribute.value());
  }
  return others;
}

void ForeignRun::add_start(pugi::xml_node tag) {
  constexpr size_t kDeepest = 32;
  pugi::xml_node node = (open_.empty() ? document_.root() : open_.back()).append_child(tag.name());
  for (const auto& [name, value] : other_attributes(tag, {}))
    node.append_attribute(name.c_str()).set_value(value.c_str());
  if (!tag.attribute(kOpenMark).empty() && open_.size() < kDeepest) open_.push_back(node);
}

void ForeignRun::add_end(std::string_view name) {
  const auto ended =
      std::find_if(open_.rbegin(), open_.rend(), [&](pugi::xml_node node) { return node.name() == name; });
  if (ended != open_.rend()) open_.erase(std::prev(ended.base()), open_.end());
}

void ForeignRun::add_text(std::string_view text) {
  if (!open_.empty() && !trim(plain_typography(text)).empty())
    open_.back().append_child(pugi::node_pcdata).set_value(std::string(text).c_str());
}

std::string ForeignRun::take() {
  if (document_.first_child().empty()) return "";
  std::ostringstream text;
  document_.save(text, "", pugi::format_raw | pugi::format_no_declaration, pugi::encoding_utf8);
  document_.reset();
  open_.clear();
  return text.str();
}

void write_foreign(pugi::xml_node node, const ForeignPart& part) {
  for (const auto& [name, value] : part.attributes)
    node.append_attribute(name.c_str()).set_value(value.c_str());
  for (auto [parent, xml] : {std::pair(node, &part.inside), std::pair(node.parent(), &part.after)}) {
    if (!xml->empty())
      parent.append_buffer(xml->data(), xml->size(), pugi::parse_default, pugi::encoding_utf8);
  }
}

}  // namespace roost
