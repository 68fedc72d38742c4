#include "jobs/in_memory.h"

#include "core/fibers.h"
#include "core/text.h"
#include "jobs/encode.h"
#include "jobs/parts/each_item.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/settings.h"
#include "jobs/repair.h"

namespace roost::jobs {
namespace {

template <class Column, class Source>
Json typed_row(const std::vector<Column>& columns, const Source& source) {
  Json row;
  for (const Column& column : columns) {
    const double value = column.value(source);
    row[std::string(column.name)] = column.kind == ColumnKind::Truth   ? Json(value != 0)
                                    : column.kind == ColumnKind::Count ? Json(static_cast<int>(value))
                                                                       : Json(value);
  }
  return row;
}

}  // namespace

void LevelTable::add(Level level, const Json& row) {
  levels.push_back(std::move(level));
  add_row(columns, row);
}

Json row_of(const Metadata& metadata) {
  return {{"blocks", metadata.blocks},
          {"pigs", metadata.pigs},
          {"width", metadata.width()},
          {"height", metadata.height()}};
}

Json row_of(const Stability& stability) { return typed_row(stability_columns(), stability); }
Json row_of(const PlayResult& result) { return typed_row(play_columns(), result); }

Json row_of(const Settled& settled) {
  return {{"settles", settled.settles}, {"settled_by", settled.farthest}};
}

LevelTable settle_levels(std::span<const Level> levels, const Context& context) {
  LevelTable table{{}, empty_columns(row_of(Settled()))};
  for_each_item(
      context, "level", levels.size(), [&](size_t i) { return settle(levels[i]); },
      [&](size_t /*index*/, const Settled& settled) { table.add(settled.level, row_of(settled)); });
  return table;
}

LevelTable repair_levels(std::span<const Level> levels, const StableOptions& options,
                         const Context& context) {
  LevelTable table{{}, empty_columns(changes_of({}))};
  size_t unrepaired = 0;
  for_each_item(
      context, "level", levels.size(), [&](size_t i) { return repair(levels[i], options); },
      [&](size_t /*index*/, const Repair& result) {
        table.add(result.level, changes_of(result));
        unrepaired += result.stands ? 0 : 1;
      });
  if (unrepaired > 0) {
    context.on_message(Message::Warning, "no way was found to make " + counted(unrepaired, "level") +
                                             " stand, which stay unchanged; try a higher --effort");
  }
  return table;
}

void encode_levels(std::span<const Level> levels, const Encoding& encoding, std::span<float> values,
                   const Context& context) {
  size_t left_out = 0;
  for_each_item(
      context, "level", levels.size(),
      [&](size_t i) {
        const Objects objects = for_tensors(levels[i]).objects;
        const Tensor tensor = encode(objects, encoding);
        std::ranges::copy(tensor.values, values.subspan(i * tensor.values.size()).begin());
        return objects.size() - encodable(objects).size();
      },
      [&](size_t /*index*/, size_t count) { left_out += count; });
  if (left_out > 0) context.on_message(Message::Warning, left_out_note(left_out));
}

std::vector<float> draw_tensors(const Sampler& sampler, std::span<const Latent> latents,
                                const Context& context) {
  std::vector<float> values;
  const CancelScope scope(context.stop);
  parallel_in_order((latents.size() + Sampler::kBatch - 1) / Sampler::kBatch, context.jobs,
                    [&](size_t number) {
                      const size_t count =
                          std::min(latents.size() - number * Sampler::kBatch, Sampler::kBatch);
                      const std::span<const Latent> given = latents.subspan(number * Sampler::kBatch, count);
                      // A whole batch, so that a tensor does not depend on how many are drawn.
                      std::vector<Latent> batch(given.begin(), given.end());
                      batch.resize(Sampler::kBatch, given.front());
                      std::vector<Tensor> tensors = sampler.draw(batch);
                      tensors.resize(count);
                      return tensors;
                    },
                    [&](size_t /*number*/, const std::vector<Tensor>& tensors) {
                      for (const Tensor& tensor : tensors)
                        values.insert(values.end(), tensor.values.begin(), tensor.values.end());
                    });
  return values;
}

std::vector<Game> start_games(std::span<const Level> levels, const Context& context) {
  std::vector<Game> games;
  for_each_item(
      context, "level", levels.size(), [&](size_t i) { return Game(levels[i]); },
      [&](size_t /*index*/, const Game& game) { games.push_back(game); });
  return games;
}

std::vector<Game> shoot_in_each(std::span<const Game> games, std::span<const Shot> shots,
                                const Context& context) {
  if (shots.size() != games.size())
    throw UsageError("{} need as many shots, not {}", counted(games.size(), "game"), shots.size());
  for (const Shot& shot : shots) check_shot(shot);
  // One loop of tasks for each thread: the caller waits for all, so none need end early.
  const size_t threads = startable_threads(
      static_cast<int>(std::min<size_t>(context.jobs > 0 ? context.jobs : available_cores(), games.size())));
  std::vector<Game> next(games.begin(), games.end());
  const CancelScope scope(context.stop);
  parallel_for(threads, static_cast<int>(threads), [&](size_t thread) {
    const Shard part{thread, threads};
    const size_t first = part.begin(games.size());
    side_by_side(part.end(games.size()) - first, kTasksAThread, [&](size_t k) {
      if (!games[first + k].over()) next[first + k] = games[first + k].after(shots[first + k]);
    });
  });
  return next;
}

}  // namespace roost::jobs
