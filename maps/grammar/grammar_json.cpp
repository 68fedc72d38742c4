#include "maps/grammar/grammar_json.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/json.h"
#include "core/text.h"

namespace roost {
namespace {

Production production_from(const Json& json) {
  // In steps: GCC 12 destroys a nested aggregate's members twice if a later initialiser throws.
  Production production;
  json.at("nodes").get_to(production.right.nodes);
  json.at("probability").get_to(production.probability);
  std::vector<GraphEdge>& edges = production.right.edges;
  for (const Json& edge : json.at("edges")) {
    const auto from = edge.at(0).get<double>();
    const auto to = static_cast<double>(edges.size() + 1);
    if (edge.at(2).get<double>() != to || !(from >= 0 && from < to))
      throw Error("edge i of a production must lead from an earlier node to node i + 1");
    edges.push_back({static_cast<size_t>(from), edges.size() + 1, edge.at(1).get<std::string>()});
  }
  if (edges.size() + 1 != production.right.nodes.size() ||
      !(production.probability >= 0 && production.probability <= 1))
    throw Error("a production needs one edge fewer than nodes, and a probability from 0 to 1");
  return production;
}

/// A misspelt label would silently drop part of every level.
void check_labels(const GraphGrammar& grammar) {
  std::set<std::string> produced;
  for (const auto& entry : grammar.productions) {
    for (const Production& production : entry.second) {
      for (const GraphEdge& edge : production.right.edges)
        produced.insert({production.right.nodes[edge.from], edge.label, production.right.nodes[edge.to]});
    }
  }
  std::set<std::string> connected;
  for (const auto& entry : grammar.connections) connected.insert(entry.first.begin(), entry.first.end());
  std::erase_if(produced, [&](const std::string& label) { return grammar.productions.contains(label); });
  std::vector<std::string> odd;
  std::ranges::set_symmetric_difference(produced, connected, std::back_inserter(odd));
  if (!odd.empty())
    throw Error("the label '{}' is not in both the productions and the connections", excerpt(odd[0]));
}

GraphGrammar grammar_from(const Json& json) {
  constexpr size_t kMostNonTerminals = 2000;
  if (json.at("format_version").get<double>() > kGrammarVersion)
    throw Error("it is from a newer Roost, so upgrade this one");
  GraphGrammar grammar{json.at("domain").get<std::string>()};
  for (const auto& [name, productions] : json.at("productions").items()) {
    for (const Json& production : productions)
      grammar.productions[name].push_back(production_from(production));
  }
  if (!grammar.productions.contains("S") || grammar.productions.size() > kMostNonTerminals)
    throw Error("it needs the start S, and at most {} non-terminals", kMostNonTerminals);
  for (const Json& connection : json.at("connections")) {
    auto& seen = grammar.connections[connection.at("edge").get<std::array<std::string, 3>>()];
    connection.at("seen").get_to(seen);
    const auto sound = [](const std::vector<double>& numbers) {
      return numbers.size() == 4 &&
             std::ranges::all_of(numbers, [](double number) { return std::abs(number) <= 1e4; });
    };
    if (seen.empty() || !std::ranges::all_of(seen, sound))
      throw Error("each connection needs lists of four numbers within ±10,000");
  }
  check_labels(grammar);
  return grammar;
}

}  // namespace

std::string to_text(const GraphGrammar& grammar) {
  Json json = {
      {"format_version", kGrammarVersion}, {"domain", grammar.domain}, {"connections", Json::array()}};
  for (const auto& [name, productions] : grammar.productions) {
    for (const Production& production : productions) {
      Json edges = Json::array();
      for (const GraphEdge& edge : production.right.edges) edges.push_back({edge.from, edge.label, edge.to});
      json["productions"][name].push_back(
          {{"probability", production.probability}, {"nodes", production.right.nodes}, {"edges", edges}});
    }
  }
  for (const auto& [edge, seen] : grammar.connections)
    json["connections"].push_back({{"edge", edge}, {"seen", seen}});
  return json.dump() + "\n";
}

GraphGrammar parse_grammar(std::string_view bytes, const std::string& source, const std::string& domain) {
  const Json json = parse_json_file(bytes, source);
  const auto unusable = [&](std::string_view cause) {
    return Error("{}: cannot be used as a {} grammar: {}", source, domain, cause);
  };
  try {
    GraphGrammar grammar = grammar_from(json);
    if (grammar.domain != domain) throw Error("it is for another generator");
    return grammar;
  } catch (const Json::exception& error) {
    throw unusable(cause_of(error));
  } catch (const Error& error) {
    throw unusable(error.what());
  }
}

GraphGrammar read_grammar(const Path& path, const std::string& domain) {
  return parse_grammar(read_file(path, kMaxJsonBytes), path.string(), domain);
}

}  // namespace roost
