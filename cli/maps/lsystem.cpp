#include "cli/maps/makers.h"
#include "core/lines.h"
#include "core/table.h"
#include "maps/lsystem/turtle.h"
#include "render/drawing_picture.h"

namespace roost::cli {
namespace {

MapOutput make_lsystem(const Arguments& arguments, Random& random) {
  LSystem system =
      arguments.has("grammar")
          ? parse_lsystem(read_file(arguments.text("grammar"), kMaxTextBytes), arguments.text("grammar"))
          : parse_lsystem(find_named(lsystem_presets(), arguments.text("preset"), "preset").grammar,
                          arguments.text("preset"));
  read_option(arguments, "iterations", system.iterations, 0, kMostIterations);
  read_option(arguments, "angle", system.angle, -360, 360);
  read_option(arguments, "susceptibility", system.susceptibility, 0, 1000);
  const std::vector<Module> modules = derive(system, random);
  const Drawing drawing = draw_with_turtle(modules, system);
  return {
      {{".png", [=] { return to_png(render_drawing(drawing)); }},
       {".txt", [=] { return to_string(modules) + "\n"; }},
       {drawing.flat ? ".svg" : ".obj", [=] { return drawing.flat ? to_svg(drawing) : to_obj(drawing); }}},
      {{"modules", modules.size()}, {"strokes", drawing.strokes.size()}, {"leaves", drawing.leaves.size()}},
      fmt::format("The grammar grew a word of {} modules, which the turtle drew as {} strokes and {} leaves.",
                  modules.size(), drawing.strokes.size(), drawing.leaves.size()),
      {{".png", "the drawing"},
       {".txt", "the word"},
       {".svg", "the drawing as vectors"},
       {".obj", "a mesh"}}};
}

}  // namespace

MapMaker lsystem_maker() {
  return {"lsystem",
          "plants and fractals from L-systems",
          {{"preset", "NAME", list_names(lsystem_presets()), "plant"},
           {"grammar", "FILE", "your own grammar"},
           {"iterations", "N", "in place of the grammar's"},
           {"angle", "DEGREES", "in place of the grammar's"},
           {"susceptibility", "X", "to tropism, in place of the grammar's"}},
          make_lsystem};
}

}  // namespace roost::cli
