#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace roost::serve {

/// A TCP socket. No call waits for more than a tenth of a second, so that its caller can stop.
class Socket {
 public:
  /// Throws an Error that says why it cannot listen there.
  static Socket listening(const std::string& host, int port);
  Socket(Socket&& other) noexcept;
  Socket& operator=(Socket&&) = delete;
  ~Socket();

  /// Such as "127.0.0.1:2004".
  [[nodiscard]] std::string address() const;
  [[nodiscard]] std::optional<Socket> accept() const;
  /// Adds what has come to `bytes`. False once the other side has gone.
  bool receive(std::string& bytes) const;
  /// Takes what it could send off the front of `bytes`. False once the other side has gone.
  bool send(std::string_view& bytes) const;

 private:
  explicit Socket(int descriptor) : descriptor_(descriptor) {}
  [[nodiscard]] bool is_ready(int16_t event) const;

  int descriptor_;
};

}  // namespace roost::serve
