#include <cmath>

#include "core/table.h"
#include "maps/grammar/grammar_json.h"
#include "maps/lsystem/turtle.h"
#include "maps/platformer/level_graph.h"
#include "maps/platformer/platformer.h"
#include "maps/platformer/playability.h"
#include "tests/support.h"

namespace roost {
namespace {

std::string derived(const std::string& grammar, int iterations) {
  Random random(0);
  return to_string(
      derive(parse_lsystem(fmt::format("{}\niterations: {}", grammar, iterations), "g"), random));
}

Point3 end_of(const std::string& grammar) {
  const LSystem system = parse_lsystem(grammar, "g");
  Random random(0);
  return draw_with_turtle(derive(system, random), system).strokes.back().to;
}

auto is_near(double x, double y, double z) {
  return ElementsAre(testing::DoubleNear(x, 1e-9), testing::DoubleNear(y, 1e-9),
                     testing::DoubleNear(z, 1e-9));
}

TEST(LSystem, GivesThePapersStrings) {
  const std::vector<std::string> algae = {"A", "AB", "ABA", "ABAAB", "ABAABABA"};
  for (int i = 0; i < 5; ++i) EXPECT_EQ(derived("axiom: A\nA=AB\nB → A", i), algae[i]);
  const std::string rules = "\nF(x) : x > 2 -> F(x*3)F(x+1.2)A(x^0.5)\nA(x) -> A(x/3.14159)B";
  EXPECT_EQ(derived("axiom: F(3)" + rules, 1), "F(9)F(4.2)A(1.732)");
  EXPECT_EQ(derived("axiom: F(1)" + rules, 1), "F(1)");
}

TEST(LSystem, FaultsAreNamedWithTheirLine) {
  EXPECT_THAT(error_of([] { return derived("axiom: F(1)\n\nF(x) -> F(x*y)", 1); }),
              HasSubstr("g:3: cannot work out 'x*y'"));
  EXPECT_THAT(error_of([] { return derived("axiom: F\nF -> F[+F", 1); }), HasSubstr("g:2: the brackets"));
  EXPECT_THAT(error_of([] { return derived("axiom: F(0)\nF(x) -> F(1/x)", 1); }),
              HasSubstr("g:2: '1/x' gives inf"));
  EXPECT_THAT(error_of([] { return derived("axiom: F\nF -> FFFFFFFF", 60); }),
              HasSubstr("g:2: the string grows"));
}

TEST(LSystem, TheTurtleTurnsAsThePapersMatrices) {
  EXPECT_THAT(end_of("axiom: F[-F]+F"), is_near(-1, 1, 0));
  // H, L and U start as y, -x and z.
  EXPECT_THAT(end_of("dimensions: 3\naxiom: +(90)F(2)"), is_near(2, 0, 0));
  EXPECT_THAT(end_of("dimensions: 3\naxiom: &(90)F"), is_near(0, 0, 1));
  EXPECT_THAT(end_of("dimensions: 3\naxiom: /(90)&(90)F"), is_near(1, 0, 0));
  EXPECT_THAT(end_of("dimensions: 3\naxiom: &(90)/(37)$+(90)F"), is_near(-1, 0, 0));
  EXPECT_THAT(end_of("heading: 0\nsusceptibility: 0.5\naxiom: FF"),
              is_near(1 + std::cos(0.5), -std::sin(0.5), 0));
}

TEST(Subdue, GivesFigureThreesProbabilities) {
  LabelledGraph graph{{"square", "coin", "coin", "square", "square", "coin", "coin", "triangle", "square",
                       "square", "coin", "coin", "coin"},
                      {}};
  const auto join = [&](const char* label, const std::vector<std::pair<size_t, size_t>>& pairs) {
    for (const auto& [from, to] : pairs) graph.edges.push_back({from - 1, to - 1, label, {}, *label != 'c'});
  };
  join("r", {{1, 2}, {5, 6}, {9, 7}, {10, 11}});
  join("c", {{2, 3}, {6, 7}, {11, 12}, {12, 13}});
  join("p", {{1, 4}, {9, 10}, {5, 5}});
  const std::vector<Substructure> best = discover_substructures(graph, {3, 2, false});
  ASSERT_EQ(best.size(), 3);
  EXPECT_THAT((std::vector{best[0].compression, best[1].compression, best[2].compression}),
              ElementsAre(20, 15, 12));
  EXPECT_THAT(production_probabilities(best), ElementsAre(4.0 / 11, 3.0 / 11, 4.0 / 11));
  EXPECT_DOUBLE_EQ(description_length(8, 4, 4, 2), 8 * 2 + 4 * (2 * 3 + 1));
}

TEST(Platformer, AGridBecomesPlatformsClustersAndReach) {
  const LevelGraph level = level_graph(parse_stage(
      "--oo--------o\n-------------\n-SSS---------\n-------------\n-------------\nXXXXX--------", "s"));
  EXPECT_THAT(level.graph.nodes, ElementsAre("bricks", "bricks", "ground", "ground", "coin", "coin", "coin"));
  EXPECT_EQ(std::ranges::count(level.graph.edges, "platform", &GraphEdge::label), 2);
  EXPECT_EQ(std::ranges::count(level.graph.edges, "cluster", &GraphEdge::label), 1);
  EXPECT_EQ(std::ranges::count(level.graph.edges, 6, &GraphEdge::to), 0);
  EXPECT_TRUE(reachable_from({10, 5}, {10, 8}, {5, 8}) && reachable_from({10, 5}, {10, 8}, {10, 14}));
  EXPECT_FALSE(reachable_from({10, 5}, {10, 8}, {4, 6}) || reachable_from({10, 5}, {10, 8}, {7, 12}));
}

TEST(Platformer, WideGapsAndHighWallsStopThePlayer) {
  EXPECT_TRUE(can_be_completed(parse_stage("--------\nXX----XX", "s")));
  EXPECT_FALSE(can_be_completed(parse_stage("--------\nXX-----X", "s")));
  EXPECT_FALSE(can_be_completed(parse_stage("-X\n-X\n-X\n-X\n-X\nXXX", "s")));
  const StageMetrics flat = measure_stage(parse_stage("-E\nXXXX--XXXXXXXXXXXXXX", "s"));
  EXPECT_TRUE(flat.linearity == 1 && flat.leniency == 0.5 && flat.density == 0.9);
  EXPECT_THAT(error_of([] { return parse_stage("--\n-Z\n", "s"); }), HasSubstr("s:2: column 2"));
}

void expect_playable_levels(const std::vector<Stage>& examples) {
  const Scratch scratch;
  const GraphGrammar learnt = learn_stage_grammar(examples);
  write_file(scratch / "g.json", to_text(learnt));
  const GraphGrammar loaded = read_grammar(scratch / "g.json", "platformer");
  for (uint64_t seed = 0; seed < 40; ++seed) {
    Random first(seed);
    Random second(seed);
    const GeneratedStage made = generate_stage(loaded, 100, first);
    EXPECT_TRUE(can_be_completed(made.stage));
    EXPECT_LE(made.mended, 10);
    EXPECT_EQ(made.stage, generate_stage(learnt, 100, second).stage);
  }
}

TEST(Platformer, LevelsFromOwnExamplesCanBeCompleted) {
  EXPECT_TRUE(std::ranges::all_of(example_stages(), can_be_completed));
  expect_playable_levels(example_stages());
}

TEST(Platformer, LearnsFromMario) {
  SKIP_WITHOUT_REFERENCE_DATA();
  std::vector<Stage> examples;
  for (const InputFile& file : find_files({reference_path("mario")}, ".txt"))
    examples.push_back(parse_stage(read_file(file.path, 100000), file.path));
  expect_playable_levels(examples);
}

}  // namespace
}  // namespace roost
