#include "serve/server.h"

#include <chrono>
#include <future>
#include <list>

#include "core/text.h"
#include "serve/session.h"
#include "serve/socket.h"

namespace roost::serve {
namespace {

constexpr size_t kMostConnections = 256;
/// An agent may think for long between messages, but not within one.
constexpr double kSecondsWithinMessage = 10;
/// After this long without a byte, an agent is taken to wait for its reply. It exceeds TCP's longest usual
/// delay of a small write, 0.2 s.
constexpr double kSecondsOfPause = 0.4;

/// One agent's bytes, both ways.
class Connection {
 public:
  Connection(const Socket& socket, double timeout, const std::function<bool()>& stopped)
      : socket_(socket), timeout_(timeout), stopped_(stopped) {}

  /// Empty once the agent has left or the server stops.
  std::optional<Request> next() {
    start_waiting();
    for (bool is_there = true; !stopped_();) {
      const bool gives_up =
          !is_there || has_waited(timeout_) || (!received_.empty() && has_waited(kSecondsWithinMessage));
      std::string_view rest = received_;
      if (auto request = take_request(rest, dialect_, gives_up || has_waited(kSecondsOfPause))) {
        received_.erase(0, received_.size() - rest.size());
        return request;
      }
      if (gives_up && !received_.empty()) {
        throw Error("{} within message {}, after {}; check its fields and lengths",
                    is_there ? "silent" : "closed", static_cast<int>(static_cast<uint8_t>(received_[0])),
                    counted(received_.size(), "byte"));
      }
      if (!is_there) break;
      if (gives_up) throw Error("silent for {} s; --timeout allows more", format_number(timeout_));
      const size_t before = received_.size();
      is_there = socket_.receive(received_);
      if (received_.size() > before) start_waiting();
    }
    return std::nullopt;
  }

  /// Datalab reads each number with one call, so a reply goes out in one piece.
  void reply(std::string_view bytes) {
    start_waiting();
    while (!bytes.empty() && !stopped_()) {
      const size_t before = bytes.size();
      if (!socket_.send(bytes)) throw Error("closed before it had read its reply");
      if (bytes.size() < before) start_waiting();
      if (has_waited(timeout_))
        throw Error("silent for {} s, without reading its reply", format_number(timeout_));
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  void start_waiting() { since_ = Clock::now(); }
  [[nodiscard]] bool has_waited(double seconds) const {
    return seconds > 0 && std::chrono::duration<double>(Clock::now() - since_).count() > seconds;
  }

  const Socket& socket_;
  double timeout_;
  const std::function<bool()>& stopped_;
  std::string received_;
  Dialect dialect_;
  Clock::time_point since_;
};

void attend(Socket socket, size_t number, jobs::Tournament& tournament,
            const std::function<bool()>& stopped) {
  // The socket closes last, so whoever sees that happen finds the row and the message written.
  const Socket own = std::move(socket);
  Session session(tournament, number);
  try {
    Connection connection(own, tournament.job().timeout, stopped);
    while (const auto request = connection.next()) connection.reply(session.answer(*request));
  } catch (const std::exception& error) {
    tournament.say(jobs::Message::Warning, fmt::format("connection {} is ended: {}", number, error.what()));
  }
  session.leave();
}

}  // namespace

jobs::Report run(const jobs::ServeJob& job, const jobs::Context& context,
                 const std::function<void(const std::string&, size_t)>& ready) {
  jobs::Tournament tournament(job, context);
  // A busy port must not cost an earlier table.
  const Socket listener = Socket::listening(job.host, job.port);
  tournament.open();
  ready(listener.address(), tournament.size());

  const std::function<bool()> stopped = [&] {
    return (context.stop != nullptr && *context.stop) || tournament.has_failed();
  };
  std::list<std::future<void>> agents;
  for (size_t count = 0; !stopped();) {
    std::optional<Socket> socket = listener.accept();
    std::erase_if(agents, [](const std::future<void>& agent) {
      return agent.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    });
    if (!socket) continue;
    try {
      ++count;
      if (agents.size() >= kMostConnections) throw Error("{} others are open", kMostConnections);
      agents.push_back(std::async(std::launch::async, attend, std::move(*socket), count, std::ref(tournament),
                                  std::cref(stopped)));
    } catch (const std::runtime_error& error) {
      tournament.say(jobs::Message::Warning,
                     fmt::format("connection {} is refused: {}", count, error.what()));
    }
  }
  agents.clear();
  return tournament.report();
}

}  // namespace roost::serve
