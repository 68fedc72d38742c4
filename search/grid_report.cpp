#include "search/grid_report.h"

#include <algorithm>

#include "core/text.h"
#include "render/svg.h"
#include "search/grid_retest.h"

namespace roost {
namespace {

constexpr std::string_view kPageHead = R"(<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Roost grid search</title>
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #2d3440; max-width: 75em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .25em .6em; text-align: right; border-bottom: 1px solid #dde2e8 }
th:first-child { text-align: left }
.best { background: #fdf0d5; font-weight: 600 }
.wide { overflow-x: auto }
figure { display: inline-block; margin: .5em .5em .5em 0; font-size: 13px; vertical-align: top }
h2 { margin-top: 2em }
</style>
)";

std::string shown_score(size_t measure, double value) {
  return measure <= grid_measure("still") ? fmt::format("{:.1f}%", 100 * value)
                                          : fmt::format("{:.2f}", value);
}

std::string best_sets_table(const GridResults& results, const std::vector<ParameterEffects>& parameters) {
  std::string html = "<div class=wide><table><tr><th>best for";
  for (const ParameterEffects& parameter : parameters) {
    std::string words = parameter.name;
    std::replace(words.begin(), words.end(), '_', ' ');
    html += "<th>" + words;
  }
  for (const std::string_view measure : kGridMeasures) html += fmt::format("<th>{}", measure);
  for (const BestSet& best : best_sets(results)) {
    html += fmt::format("\n<tr><th>{}", best.name);
    const Json set = settings_to_json(results.sets[best.set]);
    for (const ParameterEffects& parameter : parameters) html += "<td>" + set[parameter.name].dump();
    const GridScores means = results.mean_of(best.set);
    for (size_t k = 0; k < means.size(); ++k)
      html += fmt::format("<td{}>{}", k == best.measure ? " class=best" : "", shown_score(k, means[k]));
  }
  return html + "</table></div>\n";
}

std::string retest_table(const GridResults& results, const std::vector<BestSet>& best) {
  const GridRetest& again = results.retest;
  if (again.winners.empty()) return "";
  std::string html = fmt::format(
      "<h2>The winners beside the defaults</h2><p>A winner is partly lucky, so the table above flatters it. "
      "Here "
      "each is scored {}, with 95% intervals. It differs from the defaults only if the last interval leaves "
      "out "
      "0.<div class=wide><table><tr><th>best for<th>when chosen<th>scored again<th>defaults<th>difference",
      method_of(again));
  for (size_t k = 0; k < best.size(); ++k) {
    const auto& [name, measure, set] = best[k];
    const auto& [score, defaults, difference] = again.winners[k];
    html += fmt::format("\n<tr><th>{}<td>{}<td>{}<td>{}<td>{}", name,
                        shown_score(measure, results.mean_of(set)[measure]), to_text(score, measure),
                        to_text(defaults, measure), to_text(difference, measure));
  }
  return html + "</table></div>\n";
}

std::string effect_bar(const Effect& effect, double highest) {
  const auto at = [&](double value) { return highest > 0 ? 110 * std::max(value, 0.0) / highest : 0; };
  return fmt::format(R"(<svg width="112" height="12"><rect width="{:.1f}" height="12" fill="#dea04c"/>)"
                     R"(<path d="M{:.1f} 2v8m0 -4H{:.1f}m0 -4v8" stroke="#2d3440" fill="none"/></svg>)",
                     at(effect.mean), at(effect.mean - effect.margin), at(effect.mean + effect.margin));
}

std::string effects_table(const ParameterEffects& parameter) {
  constexpr std::array<std::string_view, 5> kShown = {"stands", "intact", "damage", "destroyed", "blocks"};
  std::string html = "<div class=wide><table><tr><th>value";
  for (const std::string_view name : kShown) html += fmt::format("<th>{}", name);
  for (size_t value = 0; value < parameter.values.size(); ++value) {
    html += "\n<tr><th>" + parameter.values[value].dump();
    for (const std::string_view name : kShown) {
      const size_t measure = grid_measure(name);
      double highest = 0;
      for (const auto& effects : parameter.effects)
        highest = std::max(highest, effects[measure].mean + effects[measure].margin);
      const Effect& effect = parameter.effects[value][measure];
      html += "<td>" + shown_score(measure, effect.mean) + " " + effect_bar(effect, highest);
    }
  }
  return html + "</table></div>\n";
}

}  // namespace

std::string grid_report(const GridResults& results,
                        const std::function<Objects(size_t tensor, size_t set)>& decoded) {
  const std::vector<ParameterEffects> parameters = parameter_effects(results);
  const std::vector<BestSet> best = best_sets(results);
  const size_t standing_set = best.empty() ? 0 : best.front().set;
  std::string html(kPageHead);
  html += fmt::format(
      "<h1>Grid search</h1><p>{} sets of confidence-decoding parameters on {} tensors. The sets below are in "
      "the folder "
      "<code>best</code>; give one to <code>roost decode</code> or <code>roost generate</code> with "
      "<code>--params</code>."
      "<h2>The best set for each characteristic</h2>\n{}<h2>The effect of each parameter</h2><p>Bars are "
      "means over all sets "
      "with that value. Whiskers are 95% intervals, after taking out each tensor's own mean. The pictures "
      "show the tensors "
      "whose damage the parameter changes most, with the others as in the set that stands best.\n",
      results.sets.size(), results.tensors.size(),
      best_sets_table(results, parameters) + retest_table(results, best));
  for (const ParameterEffects& parameter : parameters) {
    html += "<h3>" + parameter.name + "</h3>" + effects_table(parameter);
    for (const Contrast& contrast : strongest_contrasts(results, parameter, standing_set, 2)) {
      html += "<div>";
      for (size_t value = 0; value < contrast.sets.size(); ++value) {
        const GridScores& scores = results.tensors[contrast.tensor].scores[contrast.sets[value]];
        html += fmt::format("<figure>{}<figcaption>{}<br>{}: damage {:.0f}, {}</figcaption></figure>\n",
                            to_svg(decoded(contrast.tensor, contrast.sets[value]), 190),
                            html_text(results.names[contrast.tensor]), parameter.values[value].dump(),
                            scores[grid_measure("damage")],
                            scores[grid_measure("stands")] > 0 ? "stands" : "falls");
      }
      html += "</div>";
    }
  }
  return html + "</html>\n";
}

}  // namespace roost
