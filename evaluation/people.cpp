#include "evaluation/people.h"

#include <array>

#include "core/text.h"

namespace roost {
namespace {

std::optional<Range> rating_interval(const Moments& ratings) {
  // Student's t for 95%, from one degree of freedom on. The formula is within 0.1% of it after these.
  constexpr std::array<double, 5> kStudent = {12.706, 4.303, 3.182, 2.776, 2.571};
  if (ratings.count() < 2) return std::nullopt;
  const auto freedom = static_cast<double>(ratings.count() - 1);
  const double t = ratings.count() - 2 < kStudent.size()
                       ? kStudent[ratings.count() - 2]
                       : 1.96 + (2.372 + (2.823 + 2.556 / freedom) / freedom) / freedom;
  const double half = t * ratings.deviation() / std::sqrt(freedom + 1);
  return Range{std::max<double>(ratings.mean() - half, player::kLowestRating),
               std::min<double>(ratings.mean() + half, player::kHighestRating)};
}

Json mean_or_null(const Moments& values) { return values.count() > 0 ? Json(values.mean()) : Json(); }

std::string rate_text(const Share& share) {
  if (share.total == 0) return "none";
  return fmt::format("{:.0f}% ({:.0f} to {:.0f})", 100 * share.value(), 100 * share.interval().low,
                     100 * share.interval().high);
}

std::string rating_text(const Moments& ratings) {
  if (ratings.count() == 0) return "none";
  const std::optional<Range> interval = rating_interval(ratings);
  return fmt::format("{:.1f}", ratings.mean()) +
         (interval ? fmt::format(" ({:.1f} to {:.1f})", interval->low, interval->high) : "");
}

std::vector<std::pair<std::string, std::string>> cells_of(const StudyRow& row) {
  const People& people = row.people;
  std::vector<std::pair<std::string, std::string>> cells = {
      {"players", std::to_string(people.players.size())},
      {"fun", rating_text(people.fun)},
      {"difficulty", rating_text(people.difficulty)},
      {"won in the end", rate_text(people.won_in_the_end)},
      {"first attempts", rate_text(people.first_attempts)}};
  for (const auto& [agent, wins] : row.agents) cells.emplace_back(agent, rate_text(wins));
  return cells;
}

std::string study_table(std::string_view heading, const std::vector<StudyRow>& rows) {
  if (rows.empty()) return "";
  std::string html = fmt::format("<table><tr><th>{}", heading);
  for (const auto& cell : cells_of(rows.front())) html += "<th>" + html_text(cell.first);
  for (const StudyRow& row : rows) {
    html += "<tr><th>" + html_text(row.name);
    for (const auto& cell : cells_of(row)) html += "<td>" + cell.second;
  }
  std::ranges::replace(html, '\n', ' ');
  return html + "</table>";
}

}  // namespace

void People::add(const std::string& player, const player::Visit& visit) {
  players.insert(player);
  first_attempts.add(visit.attempts.at(0).won);
  won_in_the_end.add(std::ranges::any_of(visit.attempts, &player::Attempt::won));
  attempts.add(static_cast<double>(visit.attempts.size()));
  if (visit.fun) fun.add(*visit.fun);
  if (visit.difficulty) difficulty.add(*visit.difficulty);
}

Json columns_of(const std::string& name, const Share& share) {
  const auto known = [&](double value) { return share.total > 0 ? Json(value) : Json(); };
  return {{name, known(share.value())},
          {name + "_low", known(share.interval().low)},
          {name + "_high", known(share.interval().high)}};
}

Json columns_of(const People& people) {
  Json row = {{"people", people.players.size()}};
  row.update(columns_of("people_win_rate", people.first_attempts));
  row.update(columns_of("people_won_in_the_end", people.won_in_the_end));
  row["people_attempts"] = mean_or_null(people.attempts);
  const auto add_rating = [&](const std::string& name, const Moments& ratings) {
    const std::optional<Range> interval = rating_interval(ratings);
    row[name] = mean_or_null(ratings);
    row[name + "_low"] = interval ? Json(interval->low) : Json();
    row[name + "_high"] = interval ? Json(interval->high) : Json();
  };
  add_rating("fun", people.fun);
  add_rating("difficulty", people.difficulty);
  return row;
}

Json columns_of(const StudyRow& folder) {
  Json row = {{"folder", folder.name}, {"levels", folder.levels}};
  row.update(columns_of(folder.people));
  for (const auto& [agent, wins] : folder.agents) row.update(columns_of(agent + "_win_rate", wins));
  return row;
}

std::string to_text(const StudyRow& folder) {
  std::string text = fmt::format("{}: {}\n", folder.name, counted(folder.levels, "level"));
  for (const auto& [name, cell] : cells_of(folder)) text += fmt::format("  {:<16}{}\n", name, cell);
  return text;
}

std::string study_section(const std::vector<StudyRow>& folders, const std::vector<StudyRow>& levels) {
  return "<style>body { display: grid; grid-template-columns: auto minmax(0, 1fr) } body > :not(input, "
         "label) { grid-column: 1 / 3 } "
         "h1 { order: -2 } #study { order: -1; overflow-x: auto; font-size: 12px } "
         "#study tr { font-weight: 400; background: none }</style>"
         "<div id=study><h2>People and agents</h2><p>The ratings go from 1 to 5, and the other columns are "
         "win rates. "
         "People's first attempts are the ones to compare with the agents. The brackets hold 95% "
         "intervals.</p>" +
         study_table("Folder", folders) + study_table("Level", levels) + "</div>\n";
}

}  // namespace roost
