#include "studio/server.h"

#include <httplib.h>

#include <algorithm>
#include <random>
#include <thread>

#include "core/text.h"
#include "player/page.h"
#include "studio/page.h"

namespace roost::studio {
namespace {

constexpr size_t kMostRequestBytes = size_t{16} << 20U;

std::string new_token() {
  std::random_device source("/dev/urandom");
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", source(), source(), source(), source());
}

/// Takes the same time wherever they differ.
bool is_same_secret(std::string_view given, std::string_view secret) {
  unsigned differences = given.size() == secret.size() ? 0 : 1;
  for (size_t i = 0; i < std::min(given.size(), secret.size()); ++i)
    differences |= static_cast<unsigned>(given[i] ^ secret[i]);
  return differences == 0;
}

/// With any port, since a tunnel may change that.
bool is_loopback(const std::string& host) {
  const size_t colon = host.find_last_not_of("0123456789");
  const std::string name =
      lower_case(colon != std::string::npos && host[colon] == ':' ? host.substr(0, colon) : host);
  return name == "127.0.0.1" || name == "localhost" || name == "[::1]";
}

/// The status and the reason, or 0 if the request may go on.
std::pair<int, const char*> refusal(const httplib::Request& request, const std::string& token) {
  const std::string host = request.get_header_value("Host");
  if (!is_loopback(host))
    return {403, "the studio answers only to localhost; use the printed address, or an SSH tunnel"};
  if (request.has_header("Origin") && request.get_header_value("Origin") != "http://" + host)
    return {403, "the studio answers only to its own page"};
  // Neither a chunked nor a compressed body tells its size beforehand.
  if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding"))
    return {411, "send a plain body with its Content-Length"};
  if (request.method == "GET" && !request.path.starts_with("/api/")) return {0, ""};
  if (!is_same_secret(request.get_header_value("Authorization"), "Bearer " + token))
    return {401, "the token is missing or wrong; open the whole address that `roost studio` printed"};
  if (request.method != "POST" || !request.has_header("Content-Length"))
    return {405, "a call is a POST with a body"};
  return {0, ""};
}

void answer(httplib::Response& response, int status, const Reply& reply) {
  response.status = status;
  response.set_content(reply.body, reply.type);
}

void answer_call(Studio& studio, const httplib::Request& request, httplib::Response& response) {
  const std::string name = request.matches[1];
  const bool upload = name == "upload";
  try {
    const Json fields = parse_json(upload ? request.get_param_value("request") : request.body, "the request");
    answer(response, 200, studio.call(name, fields, upload ? std::string_view(request.body) : ""));
  } catch (const std::exception& error) {
    const std::string_view message = error.what();
    answer(response, 400, Json{{"error", message.substr(0, message.find('\n'))}});
  }
}

void answer_file(const httplib::Request& request, httplib::Response& response) {
  const std::string name = request.path == "/" ? "index.html" : request.path.substr(1);
  // The play mode shares the scripts of a published page.
  const auto& files = name.starts_with("player/") ? player::page_files() : page_files();
  const auto file = files.find(name.starts_with("player/page/") ? Path(name).filename().string() : name);
  if (file == files.end()) return answer(response, 404, Json{{"error", "there is no such page"}});
  const char* type = name.ends_with(".js")    ? "text/javascript"
                     : name.ends_with(".css") ? "text/css"
                                              : "text/html; charset=utf-8";
  answer(response, 200, {std::string(file->second), type});
}

int bind_loopback(httplib::Server& server, std::optional<int> port) {
  constexpr int kUsualPort = 8470;
  // The library's default would share a port that is in use.
  server.set_socket_options([](socket_t socket) {
    const int on = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on));
  });
  const int wanted = port.value_or(kUsualPort);
  if (wanted != 0 && server.bind_to_port("127.0.0.1", wanted)) return wanted;
  const int bound = port.value_or(0) == 0 ? server.bind_to_any_port("127.0.0.1") : -1;
  if (bound < 0) throw Error("cannot listen on port {}; choose another with --port", wanted);
  return bound;
}

}  // namespace

void serve(Studio& studio, std::optional<int> port, const std::function<void(const std::string&)>& ready) {
  const std::string token = new_token();
  httplib::Server server;
  server.new_task_queue = [] { return new httplib::ThreadPool(8); };
  // The unread body of a refused request must not be taken for the next one.
  server.set_keep_alive_max_count(1);
  server.set_tcp_nodelay(true);
  server.set_payload_max_length(kMostRequestBytes);
  server.set_default_headers(
      {{"Content-Security-Policy", "default-src 'self'; img-src 'self' blob: data:; frame-ancestors 'none'"},
       {"X-Content-Type-Options", "nosniff"},
       {"Cache-Control", "no-store"}});
  server.set_pre_routing_handler([&](const httplib::Request& request, httplib::Response& response) {
    // Over loopback, compressing an answer takes longer than sending it.
    const_cast<httplib::Request&>(request).headers.erase("Accept-Encoding");
    const auto [status, reason] = refusal(request, token);
    if (status != 0) answer(response, status, Json{{"error", reason}});
    return status != 0 ? httplib::Server::HandlerResponse::Handled
                       : httplib::Server::HandlerResponse::Unhandled;
  });
  server.set_error_handler([](const httplib::Request& /*request*/, httplib::Response& response) {
    if (response.status == 413)
      answer(response, 413,
             Json{{"error", "a request has at most 16 MB; put a larger file in the studio's folders"}});
  });
  server.Post("/api/([a-z-]+)", [&](const httplib::Request& request, httplib::Response& response) {
    answer_call(studio, request, response);
  });
  server.Get("/.*", answer_file);
  ready(fmt::format("http://127.0.0.1:{}/#token={}", bind_loopback(server, port), token));
  const std::jthread watcher([&, stop = studio.options.stop](const std::stop_token& ended) {
    while (stop != nullptr && !ended.stop_requested()) {
      if (*stop && server.is_running()) return server.stop();
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
  });
  if (!server.listen_after_bind()) throw Error("the studio stopped listening; start it again");
}

}  // namespace roost::studio
