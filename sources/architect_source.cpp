#include <fmt/ranges.h>

#include "builder/architect/design.h"
#include "core/text.h"
#include "generators/full_level/proving.h"
#include "generators/full_level/resizing.h"
#include "models/families.h"
#include "sources/open_source.h"

namespace roost::sources {
namespace {

class ArchitectSource : public Source {
 public:
  ArchitectSource(std::unique_ptr<ArchitectModel> model, const ModelChoice& choice)
      : model_(std::move(model)), start_(choice.unfinished()), temperature_(choice.temperature.value_or(1)) {
    const std::vector<std::string>& themes = model_->themes();
    const auto named = std::ranges::find(themes, choice.theme);
    if (named != themes.end()) theme_ = named - themes.begin() + 1;
    if (theme_ == 0 && !choice.theme.empty()) {
      throw UsageError(themes.empty() ? "this model has no themes; leave out --theme"
                                      : fmt::format("unknown theme '{}'; choose one of: {}",
                                                    excerpt(choice.theme), fmt::join(themes, ", ")));
    }
    if (!(temperature_ > 0)) throw UsageError("the temperature must be above 0");
    if (start_ && start_->objects.size() > architect::kMostSteps / 2)
      throw Error("the architect completes a level of up to {} objects; cut it down",
                  architect::kMostSteps / 2);
  }

  [[nodiscard]] bool decorates() const override { return true; }
  [[nodiscard]] bool draws_levels() const override { return true; }

  void check(const Wishes& wishes) const override {
    if (start_) check_room(*start_, wishes.controls);
    if (wishes.controls.blocks.low > architect::kMostSteps / 2.0)
      throw UsageError("the architect places up to {} blocks; ask for fewer", architect::kMostSteps / 2);
    if (wishes.controls.height != Range{} || wishes.controls.width != Range{})
      throw UsageError("the architect cannot aim at a size; use --blocks in place of --height and --width");
  }

  [[nodiscard]] std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                             const Wishes& wishes) const override {
    std::vector<Draw> draws;
    for (const size_t index : indices) {
      Random random(seed, index);
      draws.push_back({drawn(options_for(wishes), wishes.materials, random).level});
    }
    return draws;
  }

  [[nodiscard]] Objects offer(const Wishes& wishes, Random& random) const override {
    return drawn(options_for(wishes), wishes.materials, random).level.objects;
  }

  [[nodiscard]] FullLevel whole_level(uint64_t seed, size_t index, const FullLevelOptions& options,
                                      const std::vector<Material>& materials) const override {
    constexpr int kMostAttempts = 100;
    check_level(options);
    Random random(seed, index);
    Failures failures;
    int stood = 0;
    for (int attempt = 1; attempt <= kMostAttempts; ++attempt) {
      FullLevel made = drawn(options, materials, random);
      made.attempts = attempt;
      const bool has_collapsed = !resize_for(made.level, options.game);
      made.stability = simulate(made.level);
      made.stability.stands = made.stability.stands && !has_collapsed;
      made.stood = stood += made.stability.stands ? 1 : 0;
      if (options.as_drawn || !failures.add(judged(made, options, random))) return made;
    }
    throw Error("{} draws gave no level to keep. {}; ask for less, or add --keep all", kMostAttempts,
                failures.commonest());
  }

 private:
  static FullLevelOptions options_for(const Wishes& wishes) {
    return {.controls = wishes.controls, .tnt = wishes.tnt.value_or(Range{})};
  }

  void check_level(const FullLevelOptions& options) const {
    check_options(options);
    if (asks_for_layout(options))
      throw UsageError(
          "the architect makes its own terrain; leave out --structures, --floating, --terrain and --layout");
    if (options.as_drawn && options.asks_for_difficulty())
      throw UsageError("--difficulty counts the birds of a solution; leave it out, or --keep all");
    if (options.controls.pigs.low > architect::kMostPigs)
      throw UsageError("the architect places up to {} pigs; ask for fewer", architect::kMostPigs);
    if (start_ && options.win_rate && !options.as_drawn)
      throw UsageError(
          "reaching a win rate would change the level to complete; add --keep all, or leave it out");
    if (start_ && describe(start_->objects).pigs > options.controls.pigs.high)
      throw UsageError("the level to complete has more pigs than --pigs allows; ask for more");
  }

  FullLevel drawn(const FullLevelOptions& options, const std::vector<Material>& materials,
                  Random& random) const {
    architect::Commission commission{{options.controls.blocks, fixed_birds(options)},
                                     theme_,
                                     options.controls.pigs,
                                     options.tnt,
                                     materials,
                                     temperature_};
    if (const std::optional<Range> rates = options.win_rate)
      commission.brief.win_rate = random.uniform(rates->low, std::min(rates->high, 1.0));
    const Metadata given = describe(start_ ? start_->objects : Objects());
    commission.pigs.low = std::max<double>({commission.pigs.low, 1, static_cast<double>(given.pigs)});
    if (start_) {
      commission.start = &*start_;
      commission.brief.blocks.low = std::max(commission.brief.blocks.low, given.blocks + 1.0);
    }
    architect::Design design = architect::design(*model_, commission, random);
    if (!start_) design.level.camera = camera_around(design.level);
    return {.level = std::move(design.level),
            .theme = design.theme > 0 ? model_->themes()[design.theme - 1] : "",
            .has_own_birds = true};
  }

  /// Returns why it cannot be kept, or nothing.
  std::string_view judged(FullLevel& made, const FullLevelOptions& options, Random& random) const {
    const Metadata metadata = describe(made.level.objects);
    if (!made.stability.stands) return "the level fell";
    if (metadata.blocks == 0 || !options.controls.admits(metadata)) return "it missed the counts";
    if (options.asks_for_tnt() && !options.tnt.contains(metadata.tnt)) return "it missed the TNT";
    if (!options.win_rate && !options.asks_for_difficulty()) {
      if (holds_with_own_birds(made, random)) return "";
      if (start_ && !start_->birds.empty()) return "no solution held with its birds";
    }
    made.has_own_birds = false;
    return prove(made, options, random, false);
  }

  std::unique_ptr<ArchitectModel> model_;
  std::optional<Level> start_;
  double temperature_;
  size_t theme_ = 0;
};

}  // namespace

std::unique_ptr<Source> open_architect(const Path& file, const ModelChoice& choice, const Loaders& loaders) {
  if (!loaders.architect)
    throw Error("{}: is an architect, and these loaders have none for it", file.string());
  return std::make_unique<ArchitectSource>(loaders.architect(file), choice);
}

}  // namespace roost::sources
