#include "support/process/conversation.hpp"

#include <sys/socket.h>

namespace pagelab {

void Conversation::say(std::string_view bytes) {
  constexpr std::size_t most_held_back = 32 << 10;
  unsaid_ += bytes;
  if (unsaid_.size() > most_held_back) send_unsaid();
}

void Conversation::send_unsaid() {
  const int socket = fileno(child_.channel().get());
  for (std::size_t done = 0; done < unsaid_.size();) {
    const ssize_t count = send(socket, &unsaid_[done], unsaid_.size() - done, MSG_NOSIGNAL);
    if (count <= 0) break;
    done += static_cast<std::size_t>(count);
  }
  unsaid_.clear();
}

std::optional<std::string> Conversation::hear() {
  constexpr std::size_t longest_line = 64 << 20;
  send_unsaid();

  std::string line;
  for (;;) {
    const int c = std::fgetc(child_.channel().get());
    if (c == EOF) return std::nullopt;
    if (c == '\n' || line.size() == longest_line) return line;
    line += static_cast<char>(c);
  }
}

}  // namespace pagelab
