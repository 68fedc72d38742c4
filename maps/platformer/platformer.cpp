#include "maps/platformer/platformer.h"

#include <algorithm>
#include <cmath>

#include "core/error.h"
#include "maps/platformer/level_graph.h"
#include "maps/platformer/playability.h"

// Where the paper stops, Roost goes on as follows:
// 1. It learns from a spanning tree of each graph, with a platform as one node, and scores substructures by
//    description length.
// 2. It expands the grammar, and reconnects edges only between labels that the examples connect.
// 3. It places each node by an offset that such an edge had in the examples.
// 4. Of up to 20 tries, it keeps the one that needs the fewest columns levelled to be completed.
namespace roost {
namespace {

constexpr int kHighestPlatform = 10;
/// Plain ground at each end.
constexpr int kApron = 4;

struct Piece {
  std::string kind;
  int column;
  /// Above the bottom row.
  int height;
  int length;

  [[nodiscard]] bool rooted() const { return is_rooted(kind); }
  [[nodiscard]] int last() const { return column + length - 1; }
};

/// Prefers what was seen at the parent's height.
const std::vector<double>& draw_attributes(const std::vector<std::vector<double>>& seen, int height,
                                           Random& random) {
  std::vector<double> weights;
  weights.reserve(seen.size());
  for (const std::vector<double>& numbers : seen)
    weights.push_back(1 / (0.02 + std::pow(numbers.at(3) - height, 2)));
  return seen[random.weighted(weights)];
}

/// Appends the pieces of one expansion. Whatever goes "next" starts beyond all the ground so far, so that
/// branches of the tree follow each other.
void lay_out(const GraphGrammar& grammar, int& frontier, std::vector<Piece>& pieces, Random& random) {
  const LabelledGraph tree = expand_grammar(grammar, random);
  std::vector<Piece> laid(tree.nodes.size(), {"", frontier, 0, 1});
  std::vector<std::vector<const GraphEdge*>> outgoing(tree.nodes.size() + 1);
  for (const GraphEdge& edge : tree.edges) outgoing[edge.from].push_back(&edge);
  for (std::vector<const GraphEdge*> open = outgoing[0]; !open.empty();) {
    const GraphEdge& edge = *open.back();
    open.pop_back();
    const Piece& parent = laid[edge.from];
    const std::vector<double>& numbers =
        draw_attributes(seen_attributes(grammar, tree, edge), parent.height, random);
    const auto shift = static_cast<int>(numbers[0]);
    Piece piece{tree.nodes[edge.to], parent.column + shift, parent.height + static_cast<int>(numbers[1]),
                std::clamp(static_cast<int>(numbers[2]), 1, 24)};
    if (edge.label == "next") {
      piece.column = (piece.rooted() ? frontier : parent.last()) + std::clamp(shift, 1, 5);
    } else if (edge.label != "cluster") {
      piece.column = parent.column + shift % parent.length;
    }
    piece.height =
        std::clamp(piece.height, piece.kind == "ground" ? 0 : 1, piece.rooted() ? 8 : kHighestPlatform);
    if (piece.rooted() || (edge.label == "next" && piece.kind == "slab"))
      frontier = std::max(frontier, piece.last());
    pieces.push_back(laid[edge.to] = piece);
    open.insert(open.end(), outgoing[edge.to].rbegin(), outgoing[edge.to].rend());
  }
}

void level_column(Stage& stage, int column, int top) {
  for (int row = 0; row < stage.height; ++row) stage.at(row, column) = row < top ? '-' : 'X';
}

void paint_rooted(Stage& stage, const Piece& piece) {
  const int top = stage.height - 1 - piece.height;
  for (int i = 0; i < piece.length; ++i) {
    level_column(stage, piece.column + i, piece.kind == "ground" ? top : stage.height - 1);
    const bool paired = piece.kind == "pipe" && (i % 2 == 1 || i + 1 < piece.length);
    for (int row = top; row < stage.height - 1 && piece.kind != "ground"; ++row)
      stage.at(row, piece.column + i) = paired ? (row == top ? "<>" : "[]")[i % 2] : row == top ? 'B' : 'b';
  }
}

/// Only where the player has headroom above and below it.
void paint_floating(Stage& stage, const Piece& piece) {
  const int top = stage.height - 1 - piece.height;
  for (int column = piece.column; column <= piece.last(); ++column) {
    for (const int row : {top - 2, top - 1, top, top + 1, top + 2}) {
      if (stage.at_or(row, column, '-') != '-') return;
    }
  }
  std::fill_n(&stage.at(top, piece.column), piece.length,
              piece.kind == "slab"     ? 'X'
              : piece.kind == "bricks" ? 'S'
                                       : '?');
}

void paint_item(Stage& stage, const Piece& piece) {
  int row = stage.height - 1 - piece.height;
  if (stage.at(row, piece.column) != '-') return;
  while (piece.kind == "enemy" && stage.at_or(row + 1, piece.column, 'X') == '-') ++row;
  if (piece.kind == "coin" || is_surface(stage, row + 1, piece.column))
    stage.at(row, piece.column) = piece.kind == "coin" ? 'o' : 'E';
}

/// Levels the column after the farthest foothold, until there is none. Returns how often.
int mend(Stage& stage) {
  int mended = 0;
  for (GridCell stuck; (stuck = farthest_foothold(stage)).column < stage.width - 1; ++mended) {
    const int column = stuck.column + 1;
    const bool halves_a_pipe =
        stage.at(stage.height - 2, column) == '[' || stage.at(stage.height - 2, column) == '<';
    level_column(stage, column, stuck.row);
    if (halves_a_pipe) level_column(stage, column + 1, stuck.row);
  }
  return mended;
}

GeneratedStage try_stage(const GraphGrammar& grammar, int width, Random& random) {
  std::vector<Piece> pieces;
  int frontier = kApron - 1;
  for (int expansions = 0; frontier < width; ++expansions) {
    if (expansions > width)
      throw Error("the grammar makes no ground to walk on; learn it from levels that have some");
    lay_out(grammar, frontier, pieces, random);
  }
  Stage stage(kStageRows, width, '-');
  const auto is_item = [](const Piece& piece) { return piece.kind == "coin" || piece.kind == "enemy"; };
  std::ranges::stable_sort(pieces, {}, [&](const Piece& piece) {
    return piece.rooted() ? 0 : is_item(piece) ? 2 : 1;
  });
  for (Piece& piece : pieces) {
    piece.length = std::min(piece.length, width - kApron - piece.column);
    if (piece.length > 0 && piece.column >= kApron)
      (piece.rooted() ? paint_rooted : is_item(piece) ? paint_item : paint_floating)(stage, piece);
  }
  for (int i = 0; i < kApron; ++i) {
    level_column(stage, i, kStageRows - 1);
    level_column(stage, width - 1 - i, kStageRows - 1);
  }
  const int mended = mend(stage);
  return {stage, mended};
}

}  // namespace

GraphGrammar learn_stage_grammar(const std::vector<Stage>& examples, const SubdueOptions& options) {
  std::vector<LabelledGraph> trees;
  trees.reserve(examples.size());
  for (const Stage& stage : examples) trees.push_back(route_tree(level_graph(stage), stage.height));
  GraphGrammar grammar = learn_grammar(trees, options);
  grammar.domain = "platformer";
  return grammar;
}

GeneratedStage generate_stage(const GraphGrammar& grammar, int width, Random& random) {
  constexpr int kTries = 20;
  if (width < 4 * kApron) throw UsageError("a level needs at least {} columns", 4 * kApron);
  GeneratedStage best = try_stage(grammar, width, random);
  for (int i = 1; i < kTries && best.mended > 0; ++i) {
    GeneratedStage other = try_stage(grammar, width, random);
    if (other.mended < best.mended) best = std::move(other);
  }
  return best;
}

}  // namespace roost
