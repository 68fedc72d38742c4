#include "evaluation/playtest_page.h"

#include <algorithm>
#include <cmath>

#include "core/text.h"
#include "level/metadata.h"
#include "play/chain.h"
#include "render/svg.h"

namespace roost {
namespace {

constexpr std::string_view kStyle = R"(<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Roost playtest</title>
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #2d3440; max-width: 75em; margin: 2em auto; padding: 0 1em }
section { display: flex; flex-wrap: wrap; gap: .5em 2em; align-items: start; border-top: 1px solid #dde2e8;
 margin-top: 1.5em; content-visibility: auto; contain-intrinsic-size: auto 32em }
h2 { flex: 100%; font-size: 1.1em; margin: .6em 0 0; overflow-wrap: anywhere }
mark { background: #fdf0d5; padding: .1em .5em; margin-left: .6em; font-weight: 400; font-size: .9em }
figure { flex: 1 1 30em; margin: 0 } aside { flex: 0 1 27em } svg { width: 100%; max-height: 26em }
.chains { margin: .3em 0; color: #1f5fa8 } figcaption { font-size: 13px } ol { margin: .3em 0; columns: 2 } text { font-size: 11px; fill: #2d3440 }
table { border-collapse: collapse; width: 100%; margin-bottom: 1em; font-variant-numeric: tabular-nums }
th, td { padding: .15em .5em; text-align: right; white-space: nowrap; border-bottom: 1px solid #dde2e8 } th:first-child { text-align: left }
tr:nth-child(2) { font-weight: 700; background: #eef4fb }
#flagged:checked ~ section:not(.flagged) { display: none }
</style>)";

std::string percent(double share) { return fmt::format("{:.0f}%", 100 * share); }
std::string interval_of(const Share& share) {
  return fmt::format("{:.0f} to {}", 100 * share.interval().low, percent(share.interval().high));
}

std::string agents_table(const Playtest& test, const PlaytestOptions& options) {
  const std::vector<std::string> names = agent_names(options);
  std::string html = "<table><tr><th>Agent<th>Wins<th>95% interval<th>Games<th>Fewest birds";
  for (const size_t i : report_order(options)) {
    const Record& record = test.records[i];
    html += fmt::format("<tr><th>{}<td>{}<td>{}<td>{}<td>{}", html_text(names[i]),
                        percent(record.wins.value()), interval_of(record.wins), record.wins.total,
                        record.best.empty() ? "" : std::to_string(record.best.size()));
  }
  return html + "</table>";
}

/// Grey for none, and from light to dark up to all.
std::string colour_of_kills(int kills, int pigs) {
  if (kills == 0) return "#eef0f3";
  const double share = static_cast<double>(kills) / pigs;
  return fmt::format("hsl({:.0f} 70% {:.0f}%)", std::lerp(60, 200, share), std::lerp(78, 28, share));
}

std::string map_picture(const ShotMap& map) {
  constexpr int kLeft = 42;
  constexpr int kWide = 8;
  constexpr int kHigh = 16;
  constexpr int kBottom = kHigh * ShotMap::kPulls;
  std::string svg = R"(<svg role="img" aria-label="pigs killed by each first shot" viewBox="0 0 420 136">)";
  int most = 0;
  for (int pull = 0; pull < ShotMap::kPulls; ++pull) {
    svg += fmt::format(R"(<text x="0" y="{}">pull {:.1f}</text>)", kHigh * pull + 12,
                       ShotMap::shot_at(pull, 0).pull);
    for (int angle = 0; angle < ShotMap::kAngles; ++angle) {
      const int kills = map.kills[pull][angle];
      most = std::max(most, kills);
      svg += fmt::format(
          R"(<rect x="{}" y="{}" width="{}" height="{}" fill="{}"><title>{}: {}</title></rect>)",
          kLeft + 4 + kWide * angle, kHigh * pull, kWide - 1, kHigh - 1, colour_of_kills(kills, map.pigs),
          to_string({ShotMap::shot_at(pull, angle)}), counted(kills, "pig"));
    }
  }
  for (int angle = 4; angle < ShotMap::kAngles; angle += 5)
    svg += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">{}°</text>)", kLeft + 8 + kWide * angle,
                       kBottom + 12, ShotMap::shot_at(0, angle).angle);
  svg += fmt::format(R"(<text x="0" y="{}">Pigs that the first bird kills:</text>)", kBottom + 32);
  for (int kills = 0, x = 166; kills <= most; kills += most / 8 + 1, x += 31) {
    svg +=
        fmt::format(R"(<rect x="{}" y="{}" width="11" height="11" fill="{}"/><text x="{}" y="{}">{}</text>)",
                    x, kBottom + 22, colour_of_kills(kills, map.pigs), x + 14, kBottom + 32, kills);
  }
  return svg + "</svg>";
}

std::string chains_list(const std::vector<std::string>& lines) {
  std::string html = "<ul class=chains>";
  for (const std::string& line : lines) html += "<li>" + html_text(line);
  return html + "</ul>";
}

/// The solution's chains, and those of the agents that won otherwise.
std::string wins_text(const std::vector<Win>& wins) {
  std::string html =
      "How its pigs die, with the numbers of the blue marks:" + chains_list(wins[0].chains.numbered);
  if (wins.size() == 1) return html;
  html += fmt::format("<details><summary>{} to win</summary>", counted(wins.size() - 1, "other way"));
  for (const Win& win : std::span(wins).subspan(1))
    html += fmt::format("The {} agent, with {}:{}", html_text(win.player), to_string(win.shots),
                        chains_list(win.chains.lines));
  return html + "</details>";
}

std::string solution_figure(const Level& level, const Playtest& test, const PlaytestOptions& options) {
  const std::vector<Win> wins = wins_in(level, test, options);
  Scene scene = opening_scene(level);
  for (const Event& mark : wins.empty() ? std::vector<Event>() : wins[0].chains.marks)
    scene.marks.push_back({level.objects[mark.object].x, level.objects[mark.object].y});
  const Solution solution = test.solution.value_or(Solution());
  const std::vector<std::vector<Point>> arcs = arcs_of(level, solution.shots);
  std::string html =
      fmt::format("<figure>{}<figcaption>{}, {}. ", to_svg(scene, arcs),
                  counted(describe(level.objects).pigs, "pig"), counted(level.birds.size(), "bird"));
  if (!test.solution) return html + "No solution was found.</figcaption></figure>";
  html += fmt::format("<b>The solution holds in {}</b> of {} replays ({}).<ol>",
                      percent(solution.holds.value()), solution.holds.total, interval_of(solution.holds));
  for (size_t i = 0; i < solution.shots.size(); ++i) {
    html += fmt::format("<li>{}: {}{}", name_of(level.birds[i]).substr(std::string_view("Bird").size()),
                        to_string({solution.shots[i]}), i < arcs.size() ? "" : " (if needed)");
  }
  return html + "</ol>" + wins_text(wins) + "</figcaption></figure>";
}

}  // namespace

std::vector<std::string_view> flags_of(const Level& level, const Playtest& test) {
  std::vector<std::string_view> flags;
  if (test.falls) flags.emplace_back("falls by itself");
  if (test.never_won()) {
    flags.emplace_back(level.birds.empty()                 ? "was never won: it has no bird"
                       : describe(level.objects).pigs == 0 ? "was never won: it has no pig"
                                                           : "was never won");
  }
  if (test.any_shot_wins) flags.emplace_back("is won by almost any shot");
  return flags;
}

std::string playtest_head(const PlaytestOptions& options) {
  std::string html(kStyle);
  std::ranges::replace(html, '\n', ' ');
  return html +
         fmt::format(
             "<h1>Playtest</h1><p>{} agents played each level. The casual one plays like a person at a "
             "first attempt. Every shot's angle had a normal error with a deviation of {}°. A solution is a "
             "list of shots that is made without looking, and it holds as often as it wins with such errors. "
             "The map shows single shots without error or tap.</p>"
             "<input type=checkbox id=flagged><label for=flagged> Show only levels that fall, were never "
             "won, or are won by almost any shot</label>",
             agent_names(options).size(), options.noise);
}

std::string playtest_section(const std::string& name, const Level& level, const Playtest& test,
                             const PlaytestOptions& options) {
  std::string marks;
  for (const std::string_view flag : flags_of(level, test)) marks += fmt::format("<mark>{}</mark>", flag);
  std::string title = html_text(name);
  std::ranges::replace(title, '\n', ' ');
  return fmt::format("<section{}><h2>{}{}</h2>{}<aside>{}{}</aside></section>\n",
                     marks.empty() ? "" : " class=flagged", title, marks,
                     solution_figure(level, test, options), agents_table(test, options),
                     map_picture(first_shots(level)));
}

}  // namespace roost
