#include "jobs/parts/provenance.h"

namespace roost::jobs {

Path provenance_path(const Place& place) {
  return place.is_folder ? place.path / "provenance.json" : Path(place.path.string() + ".provenance.json");
}

void write_provenance(const Place& place, Json record, bool all_there) {
  if (place.path.empty() || record.is_null()) return;
  const Path path = provenance_path(place);
  const bool keeps = !all_there && place.is_folder && is_regular_file(path);
  if (Json last = Json::parse(keeps ? read_file(path, kMaxJsonBytes) : "", nullptr, false);
      last.is_object()) {
    Json earlier = last.contains("earlier") && last["earlier"].is_array() ? last["earlier"] : Json::array();
    last.erase("earlier");
    earlier.push_back(last);
    earlier.erase(std::remove(earlier.begin(), earlier.end(), record), earlier.end());
    if (!earlier.empty()) record["earlier"] = earlier;
  }
  write_file(path, to_text(record));
}

}  // namespace roost::jobs
