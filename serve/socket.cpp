#include "serve/socket.h"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <memory>
#include <system_error>
#include <utility>

#include "core/error.h"

namespace roost::serve {
namespace {

constexpr int kWaitMilliseconds = 100;

void switch_on(int descriptor, int layer, int option) {
  const int on = 1;
  setsockopt(descriptor, layer, option, &on, sizeof on);
}

bool may_try_again() { return errno == EAGAIN || errno == EINTR; }

}  // namespace

Socket Socket::listening(const std::string& host, int port) {
  // Agents reach "localhost" over IPv4.
  const addrinfo wanted{.ai_family = host.find(':') == std::string::npos ? AF_INET : AF_INET6,
                        .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (const int status = getaddrinfo(host.c_str(), std::to_string(port).c_str(), &wanted, &found);
      status != 0)
    throw UsageError("--host '{}': {}; give an address of this machine", host, gai_strerror(status));
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> address(found, freeaddrinfo);
  Socket made(socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
  switch_on(made.descriptor_, SOL_SOCKET, SO_REUSEADDR);
  if (bind(made.descriptor_, address->ai_addr, address->ai_addrlen) != 0 ||
      listen(made.descriptor_, SOMAXCONN) != 0) {
    const int cause = errno;
    throw Error("cannot listen on {}:{}: {}; {}", host, port, std::generic_category().message(cause),
                cause == EADDRINUSE ? "stop what uses that port, or choose another with --port"
                                    : "check --host and --port");
  }
  return made;
}

Socket::Socket(Socket&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}

Socket::~Socket() {
  if (descriptor_ >= 0) close(descriptor_);
}

std::string Socket::address() const {
  sockaddr_storage storage{};
  auto* own = reinterpret_cast<sockaddr*>(&storage);
  socklen_t size = sizeof storage;
  std::array<char, NI_MAXHOST> host{};
  std::array<char, NI_MAXSERV> port{};
  getsockname(descriptor_, own, &size);
  getnameinfo(own, size, host.data(), host.size(), port.data(), port.size(), NI_NUMERICHOST | NI_NUMERICSERV);
  return fmt::format("{}:{}", host.data(), port.data());
}

bool Socket::is_ready(int16_t event) const {
  pollfd watched{descriptor_, event, 0};
  return poll(&watched, 1, kWaitMilliseconds) > 0;
}

std::optional<Socket> Socket::accept() const {
  if (!is_ready(POLLIN)) return std::nullopt;
  const int descriptor = accept4(descriptor_, nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK);
  if (descriptor < 0) {
    // Out of descriptors, the caller waits until a connection has ended.
    poll(nullptr, 0, kWaitMilliseconds);
    return std::nullopt;
  }
  switch_on(descriptor, IPPROTO_TCP, TCP_NODELAY);
  return Socket(descriptor);
}

bool Socket::receive(std::string& bytes) const {
  if (!is_ready(POLLIN)) return true;
  std::array<char, 4096> buffer{};
  const ssize_t count = recv(descriptor_, buffer.data(), buffer.size(), 0);
  if (count <= 0) return count < 0 && may_try_again();
  bytes.append(buffer.data(), static_cast<size_t>(count));
  // An agent that writes a request field by field holds each back until the one before is acknowledged.
  switch_on(descriptor_, IPPROTO_TCP, TCP_QUICKACK);
  return true;
}

bool Socket::send(std::string_view& bytes) const {
  if (!is_ready(POLLOUT)) return true;
  const ssize_t count = ::send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
  if (count < 0) return may_try_again();
  bytes.remove_prefix(static_cast<size_t>(count));
  return true;
}

}  // namespace roost::serve
