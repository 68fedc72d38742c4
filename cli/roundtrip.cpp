#include <fmt/format.h>

#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "core/text.h"
#include "evaluation/round_trip.h"
#include "level/structures.h"
#include "level/xml.h"
#include "physics/stability.h"

namespace roost::cli {
namespace {

struct Pairing {
  Encoding encoding;
  std::string decoder;
  RoundTrip test_level;
  RoundTrip files;
};

std::vector<Pairing> chosen_pairings(const Arguments& arguments) {
  Encoding encoding = read_encoding(arguments);
  const std::string wanted = read_decoder(arguments);
  if (arguments.has("encoding")) find_decoder(wanted, encoding);
  const std::string only = arguments.has("encoding") ? encoding.name : "";
  std::vector<Pairing> pairings;
  for (const LayerForm& form : layer_forms()) {
    encoding.name = form.name;
    for (const Decoder& decoder : decoders()) {
      if (decoder.for_elements != (form.family == Family::Element)) continue;
      if ((only.empty() || only == form.name) && (wanted.empty() || wanted == decoder.name)) {
        pairings.push_back({encoding, std::string(decoder.name), {}, {}});
      }
    }
  }
  return pairings;
}

Json trip_row(const std::string& levels, const Pairing& pairing, const RoundTrip& totals) {
  return {{"levels", levels},
          {"encoding", pairing.encoding.name},
          {"decoder", pairing.decoder},
          {"blocks", totals.blocks.value()},
          {"pigs", totals.pigs.value()},
          {"error", totals.error.mean()},
          {"max_cells", totals.largest_error},
          {"complete", totals.complete.value()},
          {"stood", totals.stands_before.value()},
          {"stands", totals.stands_after.value()}};
}

int run_roundtrip(const Arguments& arguments) {
  std::vector<Pairing> pairings = chosen_pairings(arguments);
  const DecodeOptions options = read_decode_options(arguments);
  const std::vector<InputFile> files =
      arguments.operands().empty() ? std::vector<InputFile>{} : find_inputs(arguments, {".xml"});
  constexpr std::string_view kHeader =
      "levels,encoding,decoder,blocks,pigs,error,max_cells,complete,stood,stands";
  OptionalCsv csv(arguments, std::string(kHeader));

  using Trips = std::pair<bool, std::vector<Trip>>;
  const auto take_trips = [&](const Objects& objects) {
    Trips trips{simulate(make_level(grounded(encodable(objects)))).stands, {}};
    for (const Pairing& pairing : pairings)
      trips.second.push_back(round_trip(objects, pairing.encoding, pairing.decoder, options));
    return trips;
  };
  const auto add_trips = [&](const Trips& trips, RoundTrip Pairing::*totals) {
    for (size_t i = 0; i < pairings.size(); ++i)
      add_trip(pairings[i].*totals, trips.second[i], trips.first, pairings[i].encoding.raster);
  };
  const bool test_fits = fits(all_blocks_structure(), pairings.front().encoding.raster);
  if (test_fits || files.empty()) add_trips(take_trips(all_blocks_structure()), &Pairing::test_level);
  FileBatch batch(arguments, "encoding and decoding", files);
  batch.run([&](const InputFile& file) { return take_trips(read_level(file.path).objects); },
            [&](const InputFile& /*file*/, const Trips& trips) { add_trips(trips, &Pairing::files); });

  Json rows = Json::array();
  for (size_t i = 0; test_fits && i < pairings.size(); ++i)
    rows.push_back(trip_row("all-blocks", pairings[i], pairings[i].test_level));
  for (size_t i = 0; batch.done() > 0 && i < pairings.size(); ++i)
    rows.push_back(trip_row("given", pairings[i], pairings[i].files));
  const auto line_of = [](const std::vector<std::string>& cells) {
    std::string line = fmt::format("{:<12}{:<20}{:<11}", cells[0], cells[1], cells[2]);
    for (size_t k = 3; k < cells.size(); ++k) line += fmt::format("{:>10}", cells[k]);
    return line + "\n";
  };
  std::string text = line_of(split(kHeader, ','));
  for (const Json& row : rows) {
    std::vector<std::string> cells;
    for (const Json& value : row)
      cells.push_back(value.is_string() ? value.get<std::string>() : format_number(value.get<double>()));
    text += line_of(cells);
    csv.add_row(fmt::format("{}", fmt::join(cells, ",")));
  }
  csv.commit();
  print_summary(arguments, {{"levels", batch.done()}, {"failed", batch.failed()}, {"trips", rows}}, text);
  return batch.status();
}

}  // namespace

Command roundtrip_command() {
  return {"roundtrip",
          "encode and decode levels, and report what comes back",
          "[PATH...] [--encoding NAME] [--decoder NAME]",
          "roost roundtrip rows --encoding visual-air",
          Options{{"csv", "FILE", "also write the table there"}} + encoding_options() + decoder_options() +
              run_options(),
          run_roundtrip,
          "Without --encoding and --decoder, every pairing is tried. The all-blocks test level is always "
          "included.\n"
          "blocks, pigs: the share that came back. error, max_cells: how far off, in units and at most in "
          "cells.\n"
          "complete: the decoder reported no shortfall. stood, stands: before and after.\n"};
}

}  // namespace roost::cli
