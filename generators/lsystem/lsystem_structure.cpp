#include "generators/lsystem/lsystem_structure.h"

#include <cmath>

#include "core/error.h"
#include "generators/finishing.h"
#include "maps/lsystem/lsystem.h"

namespace roost {
namespace {

// Chance enters only at the top of a part that occurs twice, so that both sides come out alike.
constexpr std::string_view kCastles = R"(
iterations: 12
axiom: S(random, rint(0.5+random*3), rint(random*2), rint(0.5+random*3), rint(random*3), random)
# A keep between turrets, a gatehouse, a stepped arcade, or twin towers
S(k,n,p,m,r,g) : k < 0.3  -> [M(-1.55-g)C(n,p)R(r)][M(1.55+g)C(n,p)R(r)]T(m+1,2)
S(k,n,p,m,r,g) : k < 0.55 -> [M(-0.95-g/5)C(n,p)M(-0.25)B(6)]M(0.95+g/5)C(n,p)[M(0.25)B(6)]M(-0.95-g/5)B(11)T(m,1)
S(k,n,p,m,r,g) : k < 0.8  -> D(2+(n>1),p,r,0.5+0.22*g)
S(k,n,p,m,r,g)            -> [M(-1.05-g)T(n,2)]M(1.05+g)T(m+1,1)
# A tower of n storeys, which may narrow
T(n,w) : n < 1  -> R(rint(random*3))
T(n,w) : w == 2 -> A(rint(random*2.6),11,0.55+0.35*random)T(n-1,w-(random<0.6))
T(n,w) : w == 1 -> A(rint(random*2.6),9,0.4+0.32*random)T(n-1,w-(random<0.5))
T(n,w)          -> C(1,rint(random*2))T(n-1,0)
# A narrow column of n storeys
C(n,p) : n < 1  ->
C(n,p) : p == 0 -> A(0,7,0.31)C(n-1,1-(n>2))
C(n,p) : p == 1 -> B(0)B(7)C(n-1,2*(n>1))
C(n,p)          -> A(2,7,0.31)C(n-1,0)
# An arcade of n arches, under one of n - 1
D(n,p,r,d) : n == 1 -> T(2+(r>1),1)
D(n,p,r,d)          -> [M(-0.86*(n-1))E(n-1,p,r,d)]M(0.86*(n-1))A(p,9,d)M(-0.86*(n-1))D(n-1,rint(random*2),r,0.45+0.27*random)
E(n,p,r,d) : n < 1  ->
E(n,p,r,d)          -> [A(p,9,d)]M(1.72)E(n-1,p,r,d)
# An arch: legs of kind p at ±d, under the beam b
A(p,b,d) -> [M(-d)L(p)]M(d)L(p)M(-d)B(b)
L(p) -> B(p==0 ? 8 : p==1 ? 2 : p==2 ? 6 : 10)
# Roofs
R(r) : r == 0 -> [M(-0.31)B(4)]M(0.31)B(4)
R(r) : r == 1 -> B(1)B(3)
R(r) : r == 2 -> B(3)B(8)
R(r) ->
)";

Objects lay_blocks(const std::vector<Module>& modules, const std::string& source) {
  constexpr size_t kMostLaid = 500;
  Objects blocks;
  std::vector<Point> places = {{0, kGroundY}};
  for (const Module& module : modules) {
    const double value = module.parameters.empty() ? 0 : module.parameters[0];
    if (module.symbol == '[') places.push_back(places.back());
    if (module.symbol == ']' && places.size() > 1) places.pop_back();
    if (module.symbol == 'M') places.back().x += value;
    if (module.symbol != 'B') continue;
    if (value < 0 || value > kShapeCount - 1)
      throw Error("{}: B({}) is no block; use 0 to {}", source, value, kShapeCount - 1);
    if (blocks.size() == kMostLaid)
      throw Error("{}: gives more than {} blocks; use fewer iterations", source, kMostLaid);
    const auto shape = static_cast<int>(std::lround(value));
    blocks.push_back(
        make_block(shape, Material::Wood, places.back().x, places.back().y + shapes()[shape].height / 2));
    places.back().y += shapes()[shape].height;
  }
  return blocks;
}

}  // namespace

Objects lsystem_structure(const BaselineOptions& options, Random& random) {
  static const LSystem kBuiltIn = parse_lsystem(kCastles, "the castle grammar");
  const LSystem& system = options.lsystem ? *options.lsystem : kBuiltIn;
  Objects blocks;
  if (!add_in_balance(blocks, lay_blocks(derive(system, random), system.source))) return {};
  return finished_structure(std::move(blocks), options, random);
}

}  // namespace roost
