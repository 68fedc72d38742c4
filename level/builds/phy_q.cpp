// The builds of the NovPhy and Phy-Q benchmarks. Both come from one project, whose rules are NovPhy's.
// docs/builds.md says what is known of each, and what is assumed.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "level/builds/builds.h"
#include "level/convex.h"

// Where the game's source is silent, or Unity cannot be followed, Roost does this:
// - The first shot comes after the 2 s without damage. A shot ends when everything rests, when the game
//   declares the level over, or after 30 s.
// - A body is the attacker if it still outruns the other after the step in which they met. This rests on how
//   Unity is commonly said to order its calls.
// - An object that leaves the level scores once. In the game it may score in every frame until it is removed.
// - The birds that wait stand still on the ground. A blast pushes an egg, but does not break it.
// - A body moves at most 2 units and turns at most 90 degrees in a step, which are Box2D's limits. Unity's
//   are wider.
// - Repeated hits are assumed for CircleSmall and Triangle. The logs show them for Circle, TriangleHole and
//   SquareHole.
// - Pictures show every bird with its outline from the original build.
namespace roost::builds {
namespace {

constexpr double kFloatiness = 0.48;
constexpr double kSpinDamping = 2;

struct Stuff {
  double density;
  double defence;
  double friction;
  double bounce;
};
/// By material.
constexpr std::array<Stuff, kMaterialCount> kStuffs = {
    {{1.5, 2.5, 4, 0}, {4, 15, 4, 0.1}, {0.75, 2, 0.7, 0.2}}};

/// By type, and then by material.
constexpr std::array<std::array<double, kMaterialCount>, kBlockTypeCount> kLives = {{
    {120, 160, 70},   // SquareHole
    {80, 140, 53},    // RectFat
    {60, 100, 40},    // SquareSmall
    {20, 30, 13},     // SquareTiny
    {40, 60, 26},     // RectTiny
    {50, 80, 33},     // RectSmall
    {70, 120, 47},    // RectMedium
    {100, 140, 65},   // RectBig
    {200, 600, 125},  // Circle
    {150, 300, 100},  // CircleSmall
    {80, 140, 53},    // Triangle
    {70, 140, 48},    // TriangleHole
}};

struct Breed {
  Disc disc;
  double density;
  double friction;
  double bounce;
  std::array<double, kMaterialCount> factors;
};
/// By bird.
constexpr std::array<Breed, kBirdCount> kBreeds = {{
    {{{0.05, -0.03}, 0.17}, 6, 0.3, 0.43, {1, 1, 1}},
    {{{0.03, -0.015}, 0.18}, 4.5, 0.3, 0.25, {1, 1, 4}},
    {{{0.03, -0.06}, 0.16}, 6, 0.4, 0.16, {2.4, 1, 1.2}},
    {{{0.03, -0.15}, 0.2}, 6, 0.3, 0.03, {1, 2.5, 1}},
    {{{0.09, -0.16}, 0.26}, 4, 0.3, 0.23, {0.8, 1, 0.8}},
}};

size_t stuff_index(const Object& block) { return static_cast<size_t>(block.material) % kMaterialCount; }
bool is_circle(Type type) { return type == Type::Circle || type == Type::CircleSmall; }

/// The second collider of a SquareHole.
std::vector<Slab> square_frame() {
  return {{{{-.38556, .38556},
            {-.3882, -.38291},
            {.3839, -.38437},
            {.38429, -.38715},
            {.3882, -.3806},
            {.38629, -.37577},
            {.38433, -.13533},
            {.38391, .38223}},
           1},
          {{{-.23387, .21643},
            {.15796, .21388},
            {.22786, .20592},
            {.21188, -.21741},
            {.18, -.2098},
            {-.20582, -.21388}},
           -1}};
}

std::vector<Slab> phy_q_slabs(const Object& object) {
  const double density = kStuffs[stuff_index(object)].density;
  if (object.type == Type::TriangleHole) {
    return {{object.info().colliders[0], density},
            {{{0, .08507}, {.05606, -.02549}, {.15507, -.19704}, {-.13155, -.19479}}, -density}};
  }
  if (object.type != Type::SquareHole) return {};
  std::vector<Slab> slabs = square_frame();
  slabs.push_back({object.info().outline, density});
  return slabs;
}

BodyConstants phy_q_body(const Object& object) {
  BodyConstants body = table_of(object.game).bodies[static_cast<size_t>(object.type)];
  if (object.kind() != Kind::Block) return body;
  const Stuff& stuff = kStuffs[stuff_index(object)];
  // The game gives the density to a block's first collider alone. A circle's is switched off, and a
  // SquareHole's is its solid square.
  const double dense = is_circle(object.type)            ? 0
                       : object.type == Type::SquareHole ? area(object.info().outline)
                                                         : body.mass;
  body.mass += (stuff.density - 1) * dense;
  body.friction = stuff.friction;
  body.life = kLives[static_cast<size_t>(object.type)][stuff_index(object)];
  body.bounce = stuff.bounce;
  body.defence = stuff.defence;
  return body;
}

MissileBody phy_q_missile(const Missile& missile) {
  if (missile.egg) return {std::abs(area(collider_of(missile))), size_of(missile), 1, 0.05};
  const Breed& breed = kBreeds[static_cast<size_t>(missile.bird)];
  const double radius = breed.disc.radius;
  return {.mass = breed.density * std::numbers::pi * radius * radius,
          .size = {2 * radius, 2 * radius},
          .gravity_scale = kFloatiness,
          .angular_damping = kSpinDamping,
          .friction = breed.friction,
          .bounce = breed.bounce,
          .disc = breed.disc,
          .continuous = true,
          .factors = breed.factors};
}

/// One box for each screen of the level's width.
std::vector<Box> phy_q_ground(double edge) {
  constexpr double kScreen = 17.5;
  constexpr double kTile = 17.49;
  constexpr double kBottom = kGroundY - 4.4068956;
  // The last one of a very wide level reaches to its end.
  constexpr int kMostTiles = 64;
  const double screens = std::max(std::ceil(2 * edge / kScreen), 1.0);
  const double start = -kScreen * (screens - 1) / 2 - kTile / 2;
  std::vector<Box> boxes;
  for (int tile = 0; tile < kMostTiles && tile < screens; ++tile)
    boxes.push_back({start + tile * kTile, kBottom, start + (tile + 1) * kTile, kGroundY});
  boxes.back().right = start + screens * kTile;
  return boxes;
}

std::vector<Missile> phy_q_queue(Point slingshot, const std::vector<Bird>& birds) {
  std::vector<Missile> queue;
  double x = slingshot.x;
  for (const Bird bird : birds) {
    // Every fifth starts again by the sling, where the game draws a random place.
    x = queue.size() % 5 == 4 ? slingshot.x : x - 1.75 * size_of({bird}).x;
    const Disc& disc = kBreeds[static_cast<size_t>(bird)].disc;
    queue.push_back({bird, false, x, kGroundY + disc.radius - disc.centre.y, 0, GameBuild::PhyQ});
  }
  return queue;
}

double phy_q_damage(const Impact& impact) {
  constexpr double kDamagePerMomentum = 11.22;
  const BodyConstants own = phy_q_body(impact.struck);
  const double attacker = impact.other_mass && impact.other_leads ? *impact.other_mass : own.mass;
  const double weight = impact.bird_factor && impact.struck.kind() == Kind::Block
                            ? *impact.other_mass * *impact.bird_factor
                            : attacker / 2;
  return std::max(kDamagePerMomentum * impact.speed * weight - own.defence, 0.0);
}

std::optional<Blow> phy_q_blow(Explosive source, Point away, double /*gap*/) {
  struct Charge {
    double radius;
    double impulse;
    double damage;
  };
  // By Explosive.
  constexpr std::array<Charge, 3> kCharges = {{{2.5, 4, 100}, {3, 4, 20}, {2, 2, 200}}};
  const Charge& charge = kCharges[static_cast<size_t>(source)];
  const double reach = std::hypot(away.x, away.y);
  const double share = 1 - reach / charge.radius;
  if (share <= 0) return std::nullopt;
  const double scale = reach > 0 ? charge.impulse * share / reach : 0;
  return Blow{charge.damage * share, {away.x * scale, away.y * scale}};
}

/// The game switches off only a dead object's first collider, and removes it a little later.
std::optional<Remains> phy_q_remains(const Object& object) {
  constexpr int kPigSteps = 10;
  constexpr int kBlockSteps = 25;
  if (object.kind() == Kind::Pig) return Remains{kPigSteps};
  if (is_circle(object.type)) return Remains{kBlockSteps};
  if (object.type == Type::SquareHole) return Remains{kBlockSteps, square_frame()};
  return std::nullopt;
}

int rounded_damage(double damage) { return static_cast<int>(std::nearbyint(std::min(damage, 1e6))); }

int novphy_hit_points(Kind /*struck*/, double damage, double life_left) {
  const int points = 10 * rounded_damage(damage);
  return points > 10 && life_left > damage ? points : 0;
}

int phy_q_hit_points(Kind struck, double damage, double life_left) {
  if (struck != Kind::Block) return novphy_hit_points(struck, damage, life_left);
  const int points = rounded_damage(damage);
  return points > 20 && life_left > damage ? points : 0;
}

/// A bird's hit counts once for a box collider, and twice for a polygon. A SquareHole has both.
int phy_q_hits(const Impact& impact) {
  if (!impact.bird_factor) return 1;
  return impact.struck.type == Type::SquareHole ? 3 : impact.struck.info().rectangular ? 1 : 2;
}

constexpr BuildRules kNovPhyRules{
    .body = phy_q_body,
    .slabs = phy_q_slabs,
    .missile = phy_q_missile,
    .ground = phy_q_ground,
    .queue = phy_q_queue,
    .damage = phy_q_damage,
    .blow = phy_q_blow,
    .remains = phy_q_remains,
    .is_lost = [](const Object& object,
                  double edge) { return std::abs(object.x) > edge + bounds(object).width() / 2; },
    .sheltered_steps = 100,
    .egg_life = INFINITY,
    .bird_steps = 1000,
    .mouth = {{-0.1, 0.8}, 0.5},
    .shot_steps = 1500,
    .steps_between_looks = 50,
    .points = {{500, 5000, 0}, 10'000, novphy_hit_points},
    .window_width = 640,
};

/// These differences are inferred from the scores in Phy-Q's logs.
constexpr BuildRules kPhyQRules = [] {
  BuildRules rules = kNovPhyRules;
  rules.hits = phy_q_hits;
  rules.points.hit = phy_q_hit_points;
  return rules;
}();

void reshape(BuildTable& table, Type type, const Polygon& collider) {
  TypeInfo& info = info_in(table, type);
  info = polygon_type(info.name, info.kind, convex_hull(collider));
  info.colliders = {collider};
}

/// Loading sets every scale to 1, so these are without those of the prefabs.
void set_colliders(BuildTable& table) {
  resize(table, Type::SquareHole, 0.7636, 0.7636);
  resize(table, Type::RectFat, 0.7636, 0.3772);
  resize(table, Type::SquareSmall, 0.3772, 0.3772);
  resize(table, Type::SquareTiny, 0.184, 0.184);
  resize(table, Type::RectTiny, 0.3772, 0.184);
  resize(table, Type::RectSmall, 0.7636, 0.184);
  resize(table, Type::RectMedium, 1.5456, 0.184);
  resize(table, Type::RectBig, 1.886, 0.184);
  resize(table, Type::Tnt, 0.64, 0.64);
  TypeInfo& square = info_in(table, Type::SquareHole);
  square.colliders = {square.outline, square_frame()[0].path};
  square.holes = std::abs(area(square_frame()[1].path));
  reshape(table, Type::Circle,
          {{.27119, .24674},   {.16871, .32768},   {.09425, .35666},   {-.08396, .35894},  {-.17114, .32437},
           {-.20702, .3},      {-.26572, .24867},  {-.32893, .16366},  {-.35228, .09621},  {-.36084, -.03306},
           {-.35958, -.04933}, {-.35177, -.09337}, {-.34833, -.10932}, {-.32777, -.15525}, {-.31303, -.18296},
           {-.30185, -.19253}, {-.28056, -.22704}, {-.18, -.375},      {.16, -.375},       {.33232, -.15813},
           {.35914, -.07096},  {.3658, .04327},    {.35482, .097},     {.30937, .19893}});
  reshape(table, Type::CircleSmall,
          {{-.05045, .1911},
           {-.10992, .16989},
           {-.15653, .12188},
           {-.17419, .08992},
           {-.1964, .02798},
           {-.19516, -.04508},
           {-.15723, -.13293},
           {-.11, -.21},
           {.1, -.21},
           {.19413, -.08015},
           {.20024, -.02788},
           {.19098, .02876},
           {.16685, .10173},
           {.13551, .13851},
           {.06135, .19568}});
  reshape(table, Type::Triangle, {{-.375, -.375}, {-.375, .375}, {.375, -.375}});
  reshape(table, Type::TriangleHole,
          {{-.01521, .38394},
           {-.34563, -.29831},
           {-.3862, -.38169},
           {.39972, -.38394},
           {.39296, -.36916},
           {-.00145, .39475},
           {-.00282, .39746}});
  reshape(table, Type::BasicSmall,
          {{.01415, .2266},    {-.00322, .21231},  {-.01286, .16967},  {-.09258, .15424},  {-.11249, .19777},
           {-.14637, .19656},  {-.16635, .1898},   {-.17922, .15552},  {-.15259, .11923},  {-.17421, .09492},
           {-.19681, .0696},   {-.21741, .0359},   {-.22782, .00587},  {-.23447, -.04911}, {-.22655, -.10152},
           {-.19577, -.15414}, {-.15959, -.18198}, {-.07893, -.21959}, {.08192, -.2227},   {.146, -.18328},
           {.20929, -.12937},  {.22604, -.07435},  {.22953, -.04677},  {.22491, -.01549},  {.20781, .02501},
           {.17547, .08893},   {.1086, .1406},     {.04759, .15814},   {.06385, .17708},   {.06969, .19941},
           {.05277, .2263}});
  reshape(table, Type::BasicMedium,
          {{.31459, .10915},  {.25773, .16007},   {.23951, .19508},   {.27302, .25076},   {.24905, .30361},
           {.1922, .32589},   {.14417, .2973},    {.11536, .24347},   {.07662, .25735},   {-.00255, .26756},
           {-.00283, .3005},  {-.00294, .32045},  {-.02418, .35587},  {-.04107, .37138},  {-.10067, .37623},
           {-.13761, .36234}, {-.14401, .32072},  {-.14162, .29541},  {-.13002, .26501},  {-.2509, .17679},
           {-.31129, .12155}, {-.3655, .03559},   {-.39169, -.07806}, {-.38025, -.17651}, {-.33687, -.24072},
           {-.27526, -.3046}, {-.19084, -.37771}, {.2, -.38},         {.25232, -.33909},  {.26951, -.32459},
           {.2939, -.30417},  {.36713, -.21984},  {.38726, -.13247},  {.3873, -.03271},   {.35697, .04459}});
  reshape(table, Type::BasicBig,
          {{.33087, .23794},   {.30466, .2575},    {.35026, .31913},   {.34178, .36953},   {.31355, .40356},
           {.2492, .41749},    {.21573, .4073},    {.17717, .36592},   {.15858, .32232},   {.10361, .33514},
           {.05276, .35136},   {-.00917, .35646},  {-.00703, .3972},   {-.03475, .46793},  {-.07151, .48148},
           {-.11585, .48423},  {-.16275, .46301},  {-.18403, .42376},  {-.17965, .38102},  {-.15376, .33515},
           {-.21572, .32298},  {-.27818, .27771},  {-.40276, .15532},  {-.43974, .09363},  {-.44722, .07447},
           {-.44959, .07362},  {-.47934, -.00665}, {-.49185, -.05712}, {-.49276, -.15543}, {-.455, -.26461},
           {-.43182, -.30583}, {-.32514, -.41251}, {-.2432, -.47857},  {.23267, -.47729},  {.22773, -.47266},
           {.28545, -.43377},  {.35793, -.39732},  {.40621, -.34721},  {.47852, -.24381},  {.49858, -.14569},
           {.49414, -.05892},  {.46674, .05087}});
  info_in(table, Type::TriangleHole).holes = 0.0396;
}

}  // namespace

BuildTable novphy() {
  BuildTable table{"novphy", GameBuild::NovPhy, original().types, {}, kStuffs[2].friction, true, true};
  table.rules = &kNovPhyRules;
  set_colliders(table);
  for (size_t type = 0; type < kLives.size(); ++type)
    table.bodies[type] = {0, kFloatiness, 0, kStuffs[0].friction, kLives[type][0], kSpinDamping};
  for (const auto& [type, life] :
       {std::pair(Type::BasicSmall, 1.0), {Type::BasicMedium, 15}, {Type::BasicBig, 80}})
    body_in(table, type) = {0, kFloatiness, 0, 0.7, life, kSpinDamping, .05, 1, true};
  body_in(table, Type::Tnt) = {0, 1, 0, kUsualFriction, 3};
  body_in(table, Type::Platform) = {0, 0, 0, kUsualFriction, 0};
  for (size_t type = 0; type < table.bodies.size(); ++type) {
    const auto it = static_cast<Type>(type);
    table.bodies[type].meets_waiting_birds = it == Type::BasicMedium || it == Type::BasicBig;
  }
  return table;
}

BuildTable phy_q() {
  BuildTable table = novphy();
  table.name = "phy-q";
  table.game = GameBuild::PhyQ;
  table.rules = &kPhyQRules;
  return table;
}

}  // namespace roost::builds
