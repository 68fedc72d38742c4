#pragma once

#include <functional>
#include <map>

#include "encoding/sampler.h"
#include "level/level.h"
#include "studio/background.h"
#include "studio/canvases.h"
#include "studio/games.h"
#include "studio/side_work.h"
#include "studio/workspace.h"

namespace roost::studio {

struct StudioOptions {
  /// What may be read.
  std::vector<Path> folders;
  /// The only place that is written to, but for a game's levels. It is made when something is first kept.
  Path saves;
  /// The model that is called "default".
  Path model;
  std::function<std::unique_ptr<Sampler>(const Path&)> open_model;
  /// For galleries, completions and jobs.
  jobs::Networks networks = {};
  /// A copy of Science Birds that saves may be exported to, besides those in the folders.
  Path game = {};
  /// Setting it ends the calls that are under way, and the server.
  const std::atomic<bool>* stop = nullptr;
};

struct Reply {
  Reply(const Json& json);  // NOLINT(google-explicit-constructor)
  Reply(std::string bytes, std::string content_type)
      : body(std::move(bytes)), type(std::move(content_type)) {}

  std::string body;
  std::string type;
};

/// The interface of docs/studio.md, apart from HTTP. Thread-safe.
class Studio {
 public:
  explicit Studio(StudioOptions given)
      : options(std::move(given)),
        workspace(options.folders, options.saves / "jobs"),
        background(options.saves / "jobs") {}

  /// `upload` is a file that comes with the request. Throws an Error in words that the page can show.
  Reply call(std::string_view name, const Json& request, std::string_view upload = {});

  /// Loads a model when it is first asked for, or has changed.
  std::shared_ptr<const Sampler> sampler(const std::string& model);

  const StudioOptions options;
  const Workspace workspace;
  Canvases canvases;
  Games games;
  SideWork side_work;
  Background background;
  /// Held while saved work changes.
  std::mutex saving;

 private:
  std::mutex mutex_;
  std::pair<Path, std::filesystem::file_time_type> loaded_;
  std::shared_ptr<const Sampler> sampler_;
};

}  // namespace roost::studio
