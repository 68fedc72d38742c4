#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/play_options.h"
#include "cli/sharding.h"
#include "core/text.h"
#include "evaluation/summary.h"
#include "level/xml.h"

namespace roost::cli {
namespace {

struct PlayedFile {
  size_t birds;
  int pigs;
  Playthrough played;
};

int run_play(const Arguments& arguments) {
  const bool given = arguments.has("replay") || arguments.has("shots");
  const Player player(arguments, given && !arguments.has("trials")
                                     ? 0
                                     : static_cast<int>(arguments.count("trials", 0, 1000)));
  const std::vector<InputFile> files = shard_of(arguments, find_inputs(arguments, {".xml"}));
  OptionalCsv csv(arguments, "file,birds,pigs," + play_header());
  Share won;
  Moments birds_used;
  Moments score;
  Moments naive;
  std::string last_shots;
  FileBatch batch(arguments, "playing", files);
  batch.run(
      [&](const InputFile& file) {
        const Level level = read_level(file.path);
        return PlayedFile{level.birds.size(), describe(level.objects).pigs, player.play(level, file.path)};
      },
      [&](const InputFile& file, const PlayedFile& game) {
        const PlayResult& result = game.played.result;
        if (game.birds == 0 || game.pigs == 0)
          batch.warn(file, game.pigs == 0 ? "has no pig, so it counts as won" : "has no bird to shoot");
        won.add(result.won);
        birds_used.add(static_cast<double>(result.shots.size()));
        score.add(result.score);
        if (game.played.naive_win_rate) naive.add(*game.played.naive_win_rate);
        last_shots = to_string(result.shots);
        csv.add_row(
            fmt::format("{},{},{},{}", csv_text(file.path), game.birds, game.pigs, csv_fields(game.played)));
      });
  csv.commit();
  if (arguments.has("csv")) finish_shard(arguments, "play", arguments.text("csv"));

  Json json = {{"levels", batch.done()},
               {"failed", batch.failed()},
               {"won", won.value()},
               {"birds_used", to_json(birds_used)},
               {"score", to_json(score)}};
  if (naive.count() > 0) json["naive_win_rate"] = to_json(naive);
  print_summary(arguments, json,
                counted(batch.done(), "level") + failure_note(batch.failed()) + "\n" +
                    share_line("won", won) + moments_line("birds", birds_used) +
                    moments_line("score", score) + moments_line("naive wins", naive) +
                    (batch.done() == 1 ? "shots     " + last_shots + "\n" : ""));
  return batch.status();
}

}  // namespace

Command play_command() {
  std::string notes = "Agents:\n";
  for (const Agent& agent : agents()) notes += fmt::format("  {:<10}{}\n", agent.name, agent.summary);
  return {
      "play",
      "let an agent play levels, and rate their difficulty",
      "PATH... [--csv FILE]",
      "roost play levels --csv games.csv",
      Options{{"csv", "FILE", "write one row for each level, with its shots"},
              {"trials", "N", "games of the naive agent that rate each level; none for given shots", "5"}} +
          player_options() + Options{seed_option(), shard_option()} + run_options(),
      run_play,
      notes};
}

}  // namespace roost::cli
