#include "jobs/roundtrip.h"

#include <fmt/format.h>

#include "core/text.h"
#include "evaluation/round_trip.h"
#include "evaluation/told_apart.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/earlier_files.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/rows.h"
#include "jobs/parts/settings.h"
#include "level/structures.h"

namespace roost::jobs {
namespace {

constexpr std::string_view kTripHeader =
    "levels,encoding,decoder,blocks,pigs,error,max_cells,complete,stood,stands,told_apart";

/// Of so many levels, the decodings of every other one are told apart from the rest.
constexpr size_t kMostCompared = 1000;

struct Pairing {
  Encoding encoding;
  std::string decoder;
  RoundTrip test_level;
  RoundTrip files;
  std::vector<Objects> decoded = {};
};

std::vector<Pairing> chosen_pairings(const RoundTripJob& job) {
  if (!job.all_forms) find_decoder(job.decoder, job.encoding);
  std::vector<Pairing> pairings;
  Encoding encoding = job.encoding;
  for (const LayerForm& form : layer_forms()) {
    encoding.name = form.name;
    for (const Decoder& decoder : decoders()) {
      if (decoder.for_elements != (form.family == Family::Element)) continue;
      if ((job.all_forms || job.encoding.name == form.name) &&
          (job.decoder.empty() || job.decoder == decoder.name))
        pairings.push_back({encoding, std::string(decoder.name), {}, {}});
    }
  }
  if (pairings.empty()) throw UsageError("unknown decoder '{}'", excerpt(job.decoder));
  return pairings;
}

Json packed(const Objects& objects) {
  Json all = Json::array();
  for (const Object& object : objects)
    all.push_back({object.type, object.material, object.x, object.y, object.rotation});
  return all;
}

Objects unpacked(const Json& all) {
  Objects objects;
  for (const Json& each : all)
    objects.push_back({each.at(0), each.at(1), each.at(2), each.at(3), each.at(4)});
  return objects;
}

/// Whether the structure stood, and its trip with each pairing.
Json take_trips(const Objects& objects, const std::vector<Pairing>& pairings, const DecodeOptions& options,
                bool keeps_decodings = false) {
  Json trips = {{"stood", simulate(make_level(grounded(encodable(objects)))).stands}};
  for (const Pairing& pairing : pairings) {
    const Trip trip = round_trip(objects, pairing.encoding, pairing.decoder, options);
    Json offsets = Json::array();
    for (const Point offset : trip.offsets) offsets.push_back({offset.x, offset.y});
    trips["each"].push_back({trip.blocks, trip.pigs, trip.pigs_found, offsets, trip.complete, trip.stands});
    if (keeps_decodings) trips["decoded"].push_back(packed(trip.decoded));
  }
  return trips;
}

void add_trips(const Json& trips, std::vector<Pairing>& pairings, RoundTrip Pairing::*totals) {
  for (size_t i = 0; i < pairings.size(); ++i) {
    const Json& fields = trips.at("each").at(i);
    Trip trip{fields.at(0), fields.at(1), fields.at(2), {}, fields.at(4), fields.at(5)};
    for (const Json& offset : fields.at(3)) trip.offsets.push_back({offset.at(0), offset.at(1)});
    add_trip(pairings[i].*totals, trip, trips.at("stood"), pairings[i].encoding.raster);
    if (trips.contains("decoded")) pairings[i].decoded.push_back(unpacked(trips.at("decoded").at(i)));
  }
}

Json trip_rows(const std::vector<Pairing>& pairings, const std::vector<Objects>& untouched, int jobs) {
  Json rows = Json::array();
  for (const auto& [levels, member] :
       {std::pair("all-blocks", &Pairing::test_level), {"given", &Pairing::files}}) {
    for (const Pairing& pairing : pairings) {
      const RoundTrip& totals = pairing.*member;
      if (totals.complete.total == 0) continue;
      const auto told =
          member == &Pairing::files ? told_apart(pairing.decoded, untouched, jobs) : std::nullopt;
      rows.push_back({{"levels", levels},
                      {"encoding", pairing.encoding.name},
                      {"decoder", pairing.decoder},
                      {"blocks", totals.blocks.value()},
                      {"pigs", totals.pigs.value()},
                      {"error", totals.error.mean()},
                      {"max_cells", totals.largest_error},
                      {"complete", totals.complete.value()},
                      {"stood", totals.stands_before.value()},
                      {"stands", totals.stands_after.value()},
                      {"told_apart", told ? Json(told->right.value()) : Json()}});
    }
  }
  return rows;
}

std::string trip_table(const Json& rows, std::string (*line_of)(const std::vector<std::string>&)) {
  std::string text = line_of(split(kTripHeader, ','));
  for (const Json& row : rows) {
    std::vector<std::string> cells;
    for (const Json& value : row)
      cells.push_back(value.is_number() ? format_number(value.get<double>())
                      : value.is_null() ? ""
                                        : value.get<std::string>());
    text += line_of(cells);
  }
  return text;
}

std::string aligned_line(const std::vector<std::string>& cells) {
  std::string line = fmt::format("{:<12}{:<20}{:<11}", cells[0], cells[1], cells[2]);
  for (size_t k = 3; k < cells.size(); ++k) line += fmt::format("{:>11}", cells[k]);
  return line + "\n";
}

std::string comma_line(const std::vector<std::string>& cells) {
  return fmt::format("{}\n", fmt::join(cells, ","));
}

}  // namespace

Report run(const RoundTripJob& job, const Context& context) {
  std::vector<Pairing> pairings = chosen_pairings(job);
  Plan plan = plan_for(job, "roundtrip", file_place(job.csv), context);
  if (!job.paths.empty()) plan.inputs = find_levels(context, job.paths);
  plan.outputs = [&](const Visit& visit) { visit(job.csv); };
  std::vector<Objects> untouched;
  Json rows;

  return run_batch(context, plan, [&](Batch& batch) {
    if (plan.inputs.empty() || fits(all_blocks_structure(), job.encoding.raster))
      add_trips(take_trips(all_blocks_structure(), pairings, job.decoding), pairings, &Pairing::test_level);
    batch.on_end = [&] {
      if (rows.is_null()) rows = trip_rows(pairings, {}, context.jobs);
      if (!job.csv.empty()) batch.files().write_summary(job.csv, trip_table(rows, comma_line));
    };
    batch.run_inputs(
        "encoding and decoding",
        [&](const InputFile& file) {
          Item item;
          const auto index = static_cast<size_t>(&file - plan.inputs.data());
          const Objects objects = for_tensors(read_input(file.path, job.reading, item).level).objects;
          item.data = take_trips(objects, pairings, job.decoding, index < kMostCompared && index % 2 == 0);
          if (index < kMostCompared && index % 2 == 1) item.data["untouched"] = packed(encodable(objects));
          return item;
        },
        [&](size_t /*index*/, const Item& item) {
          add_trips(item.data, pairings, &Pairing::files);
          if (item.data.contains("untouched")) untouched.push_back(unpacked(item.data.at("untouched")));
        });
    rows = trip_rows(pairings, untouched, context.jobs);
    return Report{{{"levels", batch.done()}, {"failed", batch.failed()}, {"trips", rows}},
                  trip_table(rows, aligned_line)};
  });
}

}  // namespace roost::jobs
