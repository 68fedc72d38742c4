#include "builder/architect/design.h"
#include "generators/full_level/proving.h"
#include "generators/full_level/resizing.h"
#include "sources/kinds.h"

namespace roost::sources {
namespace {

class ArchitectSource : public LevelSource {
 public:
  ArchitectSource(std::unique_ptr<ArchitectModel> model, const ModelChoice& choice)
      : model_(std::move(model)),
        start_(choice.unfinished()),
        temperature_(choice.temperature.value_or(1)),
        is_guided_(choice.guide == Guide::Physics) {
    if (choice.guide == Guide::Support)
      throw UsageError("the architect has no support guide; use --guide physics");
    if (choice.stretch) stretch_ = {choice.stretch->first, choice.stretch->second};
    if (choice.stretch && !start_)
      throw UsageError("--stretch is a part of a level's terrain; add --complete");
    theme_ = number_among(model_->themes(), choice.theme, "theme");
    if (!(temperature_ > 0)) throw UsageError("the temperature must be above 0");
    if (start_ && start_->objects.size() > architect::kMostSteps / 2)
      throw Error("the architect completes a level of up to {} objects; cut it down",
                  architect::kMostSteps / 2);
  }

  [[nodiscard]] bool decorates() const override { return true; }
  [[nodiscard]] bool draws_levels() const override { return true; }

  void check(const Request& request) const override {
    if (start_) check_room(*start_, request.controls);
    if (request.controls.blocks.low > architect::kMostSteps / 2.0)
      throw UsageError("the architect places up to {} blocks; ask for fewer", architect::kMostSteps / 2);
    if (request.controls.height != Range{} || request.controls.width != Range{})
      throw UsageError("the architect cannot aim at a size; use --blocks in place of --height and --width");
  }

  [[nodiscard]] std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                             const Request& request) const override {
    std::vector<Draw> draws;
    for (const size_t index : indices) {
      Random random(seed, index);
      draws.push_back({drawn(request, random).level});
    }
    return draws;
  }

  [[nodiscard]] Objects offer(const Request& request, Random& random) const override {
    return drawn(request, random).level.objects;
  }

  void check_level(const Request& request) const override {
    LevelSource::check_level(request);
    if (asks_for_layout(with_defaults(request)))
      throw UsageError(
          "the architect makes its own terrain; leave out --structures, --floating, --terrain and --layout");
    if (request.keep_all && request.spare_birds)
      throw UsageError("--difficulty counts the birds of a solution; leave it out, or --keep all");
    if (request.controls.pigs.low > architect::kMostPigs)
      throw UsageError("the architect places up to {} pigs; ask for fewer", architect::kMostPigs);
    if (start_ && request.win_rate && !request.keep_all)
      throw UsageError(
          "reaching a win rate would change the level to complete; add --keep all, or leave it out");
    if (start_ && describe(start_->objects).pigs > request.controls.pigs.high)
      throw UsageError("the level to complete has more pigs than --pigs allows; ask for more");
  }

  [[nodiscard]] FullLevel level_for(uint64_t seed, size_t index, const Request& asked) const override {
    constexpr int kMostAttempts = 100;
    check_level(asked);
    Request request = asked;
    // The usual limit is for structures.
    request.tnt = asked.tnt.value_or(Range{});
    Random random(seed, index);
    int stood = 0;
    const auto attempt = [&](FullLevel& made) {
      const int number = made.attempts;
      made = drawn(request, random);
      made.attempts = number;
      const bool has_collapsed = !resize_for(made.level, request.game);
      made.stability = simulate(made.level);
      made.stability.stands = made.stability.stands && !has_collapsed;
      made.stood = stood += made.stability.stands && made.rollbacks.value_or(0) == 0 ? 1 : 0;
      return request.keep_all ? "" : judged(made, request, random);
    };
    return first_success(kMostAttempts, attempt, "level to keep", "ask for less, or add --keep all");
  }

 private:
  FullLevel drawn(const Request& request, Random& random) const {
    architect::Commission commission{{request.controls.blocks, fixed_birds(request)},
                                     theme_,
                                     request.controls.pigs,
                                     request.tnt.value_or(Range{}),
                                     request.materials,
                                     temperature_};
    if (const std::optional<Range> rates = request.win_rate)
      commission.brief.win_rate = random.uniform(rates->low, std::min(rates->high, 1.0));
    const Metadata given = describe(start_ ? start_->objects : Objects());
    commission.pigs.low = std::max<double>({commission.pigs.low, 1, static_cast<double>(given.pigs)});
    if (start_) {
      commission.start = &*start_;
      commission.stretch = stretch_;
      commission.brief.blocks.low = std::max(commission.brief.blocks.low, given.blocks + 1.0);
    }
    architect::Design design =
        (is_guided_ ? architect::guided_design : architect::design)(*model_, commission, random);
    if (!start_) design.level.camera = camera_around(design.level);
    return {.level = std::move(design.level),
            .theme = design.theme > 0 ? model_->themes()[design.theme - 1] : "",
            .has_own_birds = true,
            .rollbacks = is_guided_ ? std::optional(design.rollbacks) : std::nullopt};
  }

  /// Returns why it cannot be kept, or nothing.
  std::string_view judged(FullLevel& made, const Request& request, Random& random) const {
    const Metadata metadata = describe(made.level.objects);
    if (!made.stability.stands) return "the level fell";
    if (metadata.blocks == 0 || !request.controls.admits(metadata)) return "it missed the counts";
    if (request.tnt && !request.tnt->contains(metadata.tnt)) return "it missed the TNT";
    if (!request.win_rate && !request.spare_birds) {
      if (holds_with_own_birds(made, random)) return "";
      if (start_ && !start_->birds.empty()) return "no solution held with its birds";
    }
    made.has_own_birds = false;
    return prove(made, request, random, false);
  }

  std::unique_ptr<ArchitectModel> model_;
  std::optional<Level> start_;
  double temperature_;
  architect::Span stretch_ = architect::kPlot;
  bool is_guided_;
  size_t theme_ = 0;
};

}  // namespace

std::unique_ptr<Source> open_architect(const ModelChoice& choice, const Loaders& loaders) {
  const Path file = model_file(choice.model, loaders.bundled);
  if (!loaders.architect)
    throw Error("{}: is an architect, and these loaders have none for it", file.string());
  return std::make_unique<ArchitectSource>(loaders.architect(file), choice);
}

}  // namespace roost::sources
