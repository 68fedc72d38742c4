#include "jobs/render.h"

#include <algorithm>
#include <set>

#include "core/text.h"
#include "jobs/in_memory.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/earlier_files.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/settings.h"
#include "physics/stability.h"
#include "play/chain.h"
#include "render/film.h"
#include "render/silhouette_picture.h"
#include "render/tensor_picture.h"

namespace roost::jobs {
namespace {

bool is_tensor_file(const InputFile& file) { return lower_case(file.path).ends_with(".npy"); }

/// A level and a tensor of one name get NAME.png and NAME.npy.png.
std::vector<InputFile> with_picture_names(std::vector<InputFile> files) {
  std::set<std::string> levels;
  for (const InputFile& file : files) {
    if (!is_tensor_file(file)) levels.insert(Path(file.name()).replace_extension().string());
  }
  for (InputFile& file : files) {
    if (is_tensor_file(file) && levels.contains(Path(file.name()).replace_extension().string()))
      file.path += ".png";
  }
  return files;
}

Image file_picture(const RenderJob& job, const InputFile& file, int pixels, bool layers, Item& item) {
  if (job.silhouette)
    return render_silhouette(judged_objects(read_input(file.path, job.reading, item).level));
  if (!is_tensor_file(file)) return render_level(read_input(file.path, job.reading, item).level, pixels);
  const std::vector<Tensor> tensors = job.tensors.read(file.path, item);
  return render_tensors(tensors, job.tensors.encoding_of(file.path, tensors.front()), pixels, layers);
}

Image thumbnail_sheet(const RenderJob& job, const std::vector<InputFile>& files, int jobs) {
  constexpr int kThumbnailPixels = 256;
  std::vector<Image> thumbnails(files.size());
  parallel_for(files.size(), jobs, [&](size_t i) {
    Item said_already;
    thumbnails[i] = file_picture(job, files[i], kThumbnailPixels, false, said_already);
    add_caption(thumbnails[i], files[i].name());
  });
  return tile(thumbnails);
}

Report pictures_report(const RenderJob& job, const Batch& batch) {
  return {{{"pictures", batch.done()}, {"failed", batch.failed()}},
          fmt::format("{} in {}{}\n", counted(batch.done(), "picture"), job.out.string(),
                      failure_note(batch.failed()))};
}

Report render_films(const RenderJob& job, const Context& context) {
  const Player player(job.player.value_or(PlayerOptions()));
  Plan plan = plan_for(job, "render", {job.out}, context);
  plan.inputs = find_levels(context, job.paths);
  plan_outputs(plan, ".gif");

  return run_batch(context, plan, [&](Batch& batch) {
    batch.run_inputs("filming", [&](const InputFile& file) {
      Item item;
      const Level level = read_input(file.path, job.reading, item).level;
      const auto shots = job.player ? player.play(level, file.path).result.shots : std::vector<Shot>();
      item.files = {{output_for(job.out, file, ".gif"), film_of(level, shots, job.pixels)}};
      return item;
    });
    return pictures_report(job, batch);
  });
}

Report render_pictures(const RenderJob& job, const Context& context) {
  Plan plan = plan_for(job, "render", {job.out}, context);
  plan.inputs = job.silhouette ? find_levels(context, job.paths)
                               : find_levels(context, job.paths, {}, {".xml", ".npy"});
  plan.settings.update(encoding_notes(plan.inputs));
  const std::vector<InputFile> pictures = with_picture_names(plan.inputs);
  check_distinct_outputs(job.out, pictures, ".png");
  const Path gallery = job.out / kGalleryFile;
  const bool with_gallery =
      !job.silhouette && pictures.size() > 1 && std::ranges::none_of(pictures, [&](const InputFile& file) {
        return output_for(job.out, file, ".png") == gallery;
      });
  plan.outputs = [&](const Visit& visit) {
    for (const InputFile& file : pictures) visit(output_for(job.out, file, ".png"));
    if (with_gallery) visit(gallery);
  };
  plan.items = pictures.size();
  plan.files_of = [&](size_t index, const Visit& visit) {
    visit(output_for(job.out, pictures[index], ".png"));
  };

  return run_batch(context, plan, [&](Batch& batch) {
    std::vector<InputFile> shown;
    batch.run_inputs(
        "rendering",
        [&](const InputFile& file) {
          const InputFile& name = pictures[static_cast<size_t>(&file - plan.inputs.data())];
          Item item;
          const Image picture = file_picture(job, file, job.pixels, job.layers, item);
          item.files = {{output_for(job.out, name, ".png"), to_png(picture)}};
          return item;
        },
        [&](size_t index, const Item& /*item*/) {
          if (with_gallery && index < kGallerySize) shown.push_back(plan.inputs[index]);
        });
    if (!shown.empty() && batch.files().needs(gallery))
      batch.files().write_summary(gallery, to_png(thumbnail_sheet(job, shown, context.jobs)));
    return pictures_report(job, batch);
  });
}

}  // namespace

std::string film_of(const Level& level, const std::vector<Shot>& shots, int pixels) {
  Film film(level);
  const Chains chains = chains_of(level, shots);
  // The shots that have been made, and the time since the last.
  std::pair<size_t, double> now;
  replay(level, shots, [&](Scene scene) {
    const size_t made = level.birds.size() - scene.waiting.size();
    now = {made, (made == now.first ? now.second : 0) + kTimeStep};
    for (const Event& mark : chains.marks) {
      if (std::pair(mark.shot + 1, mark.seconds) <= now) scene.marks.push_back(mark.place);
    }
    scene.legend = chains.numbered;
    film.add(scene);
  });
  return film.gif(pixels);
}

Report run(const RenderJob& job, const Context& context) {
  if (job.silhouette && (job.animate || job.player))
    throw UsageError("a silhouette is one picture; leave out --animate and --play");
  return job.animate || job.player ? render_films(job, context) : render_pictures(job, context);
}

}  // namespace roost::jobs
