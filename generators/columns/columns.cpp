#include "generators/columns/columns.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "generators/columns/elements.h"
#include "generators/finishing.h"
#include "generators/materials.h"
#include "level/structures.h"
#include "physics/world.h"

// An individual is a row of columns, and each column is a stack of blocks, composed blocks and pigs. At first
// they are drawn at random, with one table of chances each for the bottom, the middle and the top of a
// column. Thirty individuals breed by tournament selection, uniform crossover of whole columns, and mutation.
// The best two always survive. The fitness is the mean of the blocks' mean speed, the distance from the
// wanted count, and 1 / (1 + pigs).
namespace roost {
namespace {

struct Column {
  /// Indices of elements, from the bottom.
  std::vector<size_t> stack;
  /// From the column before it.
  double distance = 0;
};

struct Individual {
  std::vector<Column> columns;
  double fitness = 0;
};

/// The operators of the genetic algorithm, for one run.
class Breeder {
 public:
  Breeder(const BaselineOptions& options, Random& random)
      : elements_(column_elements(options.block_types)),
        random_(random),
        max_width_(limit(options.controls.width, 6.5)),
        max_height_(limit(options.controls.height, 4.5)),
        most_pigs_(static_cast<int>(std::min(options.controls.pigs.high, 1000.0))) {
    const Range& blocks = options.controls.blocks;
    const double high = limit(blocks, std::min(0.9 * max_width_ * max_height_, blocks.low + 30));
    wanted_blocks_ = std::max(
        1, static_cast<int>(std::lround(random.uniform(blocks.low > 0 ? blocks.low : 0.6 * high, high))));
    for (const ColumnElement& element : elements_) {
      for (size_t table = 0; table < 3; ++table) tables_[table].push_back(element.weights[table]);
    }
  }

  Individual spawn() {
    Individual individual;
    while (static_cast<double>(individual.columns.size()) < max_width_)
      individual.columns.push_back(draw_column());
    return scored(std::move(individual));
  }

  Individual child_of(const std::vector<Individual>& population) {
    constexpr double kMutation = 0.2;
    Individual child = tournament(population);
    const Individual& other = tournament(population);
    child.columns.resize(std::max(child.columns.size(), other.columns.size()));
    for (size_t i = 0; i < child.columns.size(); ++i) {
      if (i < other.columns.size() && (child.columns[i].stack.empty() || random_.chance(0.5)))
        child.columns[i] = other.columns[i];
      if (random_.chance(kMutation)) mutate(child.columns[i]);
    }
    if (random_.chance(kMutation)) child.columns.push_back(draw_column());
    return scored(std::move(child));
  }

  [[nodiscard]] Objects objects_of(const Individual& individual) const {
    Objects objects;
    double left = 0;
    int pigs = 0;
    for (const Column& column : individual.columns) {
      left += column.distance;
      for (const Object& object : translated(stacked(column), {left + width_of(column) / 2, 0})) {
        if (object.kind() != Kind::Pig || ++pigs <= most_pigs_) objects.push_back(object);
      }
      left += width_of(column);
    }
    return objects;
  }

 private:
  static double limit(const Range& range, double usual) {
    return std::min(upper_limit(range, usual), std::max(4 * usual, 200.0));
  }

  size_t draw_element(size_t place, size_t size) {
    return random_.weighted(tables_[place == 0 ? 0 : place + 1 < size ? 1 : 2]);
  }
  double draw_distance() { return 0.01 * random_.integer(5, 45); }

  Column draw_column() {
    Column column{std::vector<size_t>(static_cast<size_t>(random_.integer(2, 7))), draw_distance()};
    for (size_t i = 0; i < column.stack.size(); ++i) column.stack[i] = draw_element(i, column.stack.size());
    return column;
  }

  void mutate(Column& column) {
    std::vector<size_t>& stack = column.stack;
    const size_t place = random_.index(stack.size());
    const double kind = random_.uniform();
    if (kind < 0.45) {
      stack[place] = draw_element(place, stack.size());
    } else if (kind < 0.7) {
      stack.insert(stack.begin() + static_cast<ptrdiff_t>(place), draw_element(place, stack.size() + 1));
    } else if (kind < 0.9 && stack.size() > 1) {
      stack.erase(stack.begin() + static_cast<ptrdiff_t>(place));
    } else {
      column.distance = draw_distance();
    }
  }

  const Individual& tournament(const std::vector<Individual>& population) {
    const Individual& first = random_.pick(population);
    const Individual& second = random_.pick(population);
    return second.fitness < first.fitness ? second : first;
  }

  [[nodiscard]] double width_of(const Column& column) const {
    double width = 0;
    for (const size_t element : column.stack) width = std::max(width, elements_[element].width);
    return width;
  }

  [[nodiscard]] Objects stacked(const Column& column) const {
    Objects objects;
    double floor = kGroundY;
    for (const size_t element : column.stack) {
      for (const Object& object : translated(elements_[element].objects, {0, floor}))
        objects.push_back(object);
      floor += elements_[element].height;
    }
    return objects;
  }

  /// The sum of the column's mean speeds over two seconds. Columns do not touch unless one falls, so each
  /// is simulated alone, and only once.
  double motion_of(const Column& column) {
    constexpr int kSteps = 100;
    const auto [entry, is_new] = motions_.try_emplace(column.stack, 0);
    if (!is_new) return entry->second;
    World world(make_level(stacked(column)), {20, 8, false});
    for (int step = 0; step < kSteps && !world.asleep(); ++step) {
      world.step();
      for (const BodyState& body : world.bodies()) entry->second += body.speed / kSteps;
    }
    return entry->second;
  }

  /// Cuts the individual down to the limits, and rates it.
  Individual scored(Individual individual) {
    double width = 0;
    double motion = 0;
    std::vector<Column> kept;
    for (Column& column : individual.columns) {
      while (!column.stack.empty() && bounds(stacked(column)).height() > max_height_) column.stack.pop_back();
      const double needed = width_of(column) + (kept.empty() ? 0 : column.distance);
      if (column.stack.empty() || width + needed > max_width_) continue;
      width += needed;
      motion += motion_of(column);
      kept.push_back(std::move(column));
    }
    individual.columns = std::move(kept);
    const Metadata metadata = describe(objects_of(individual));
    individual.fitness = columns_fitness(motion / std::max(metadata.blocks + metadata.pigs, 1),
                                         metadata.blocks, wanted_blocks_, metadata.pigs);
    return individual;
  }

  std::vector<ColumnElement> elements_;
  std::array<std::vector<double>, 3> tables_;
  Random& random_;
  double max_width_;
  double max_height_;
  int most_pigs_;
  int wanted_blocks_;
  std::map<std::vector<size_t>, double> motions_;
};

}  // namespace

double columns_fitness(double mean_speed, int blocks, int wanted_blocks, int pigs) {
  return (mean_speed + std::abs(blocks - wanted_blocks) / static_cast<double>(wanted_blocks) +
          1.0 / (1 + pigs)) /
         3;
}

Objects columns_structure(const BaselineOptions& options, Random& random) {
  constexpr size_t kPopulation = 30;
  constexpr size_t kElite = 2;
  constexpr int kPatience = 10;
  /// Smaller gains are the jitter of bodies at rest.
  constexpr double kLeastGain = 1e-4;
  Breeder breeder(options, random);
  std::vector<Individual> population;
  while (population.size() < kPopulation) population.push_back(breeder.spawn());
  std::vector<double> best;
  for (int idle = 0;;) {
    std::ranges::stable_sort(population, {}, &Individual::fitness);
    idle = best.empty() || population[0].fitness < best.back() - kLeastGain ? 0 : idle + 1;
    best.push_back(population[0].fitness);
    if (idle == kPatience) break;
    std::vector<Individual> next(population.begin(), population.begin() + kElite);
    while (next.size() < kPopulation) next.push_back(breeder.child_of(population));
    population = std::move(next);
  }
  if (options.trace) options.trace(best);
  Objects structure = breeder.objects_of(population[0]);
  assign_materials(structure, options, random);

  return structure.empty() ? structure : grounded(structure);
}

}  // namespace roost
