#include "grading/program/invocation.hpp"

#include "grading/misreading.hpp"
#include "grading/program/values.hpp"
#include "workloads/traces/trace.hpp"

namespace pagelab {
namespace {

std::string written_references(const RunSpec& run, const Program& program, Host& host) {
  const auto& [format, place] = program.settings().format;
  if (!program.reference()) {
    const auto on_loss = [&, where = place](std::string_view name, std::string_view what) {
      host.notice(
          where, fmt::format("the {} format cannot hold {}, so the program will not see them", name,
                             what));
    };
    // A program that is given pages has nothing to mask.
    const std::vector<Reference> events =
        program.is_given_addresses(*run.legend) ? *run.events : as_taken(run);
    return at(place, [&, name = format] {
      return trace_text(events, *run.legend, run.config.mmu.page_size, name, on_loss);
    });
  }

  const Json givens = program.givens(run);
  std::string text;
  for (std::size_t i = 0; i < run.events->size(); ++i) {
    text += program.reference()->filled([&](const std::string& name) {
      return contains(reference_names(), name) ? reference_value(run, i, name) : givens[name];
    });
  }
  return text;
}

/// The quote that is open after `text`, or 0. `open` is the one that was open before it.
char quote_after(std::string_view text, char open) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\' && open != '\'') {
      ++i;
    } else if (open == 0 && (text[i] == '\'' || text[i] == '"')) {
      open = text[i];
    } else if (text[i] == open) {
      open = 0;
    }
  }
  return open;
}

/// Each value stays one word, also where the lab has put quotes round it.
std::string filled_for_shell(const Template& command, const ValueOf& value_of) {
  std::string text;
  char open = 0;
  for (const Template::Piece& piece : command.pieces()) {
    text += piece.text;
    open = quote_after(piece.text, open);
    if (!piece.slot) continue;

    const std::string value(trim(piece.slot->written(piece.slot->value(value_of))));
    const std::string word = shell_word(value);
    text += open == 0 || word == value ? word : open + word + open;
  }
  return std::string(trim(text));
}

}  // namespace

const Invocation& invocation_for(const Task& task, const Program& program, Host& host) {
  return task.kept<Invocation>([&] {
    Json values = program.givens(task.run());
    values["refs"] = written_references(task.run(), program, host);
    const auto value_of = [&](const std::string& name) { return values[name]; };

    constexpr std::size_t longest_command = 100'000;
    const std::string command = filled_for_shell(program.command(), value_of);
    if (command.size() > longest_command)
      fail_at(program.settings().run.place,
              "a command is limited to {} characters; give so many references as {{trace}}",
              longest_command);
    return Invocation{command, program.input().filled(value_of)};
  });
}

std::string command_with_input(const Invocation& invocation, const Program& program) {
  const std::string& command = invocation.command;
  const bool is_simple = command.find_first_of(";&|<#\n") == std::string::npos;
  const std::string& output_file = program.settings().output_file;
  return fmt::format("{} < {}{}", is_simple ? command : "sh -c " + shell_word(command),
                     shell_word(program.input_file()),
                     output_file.empty() ? "" : "; cat " + shell_word(output_file));
}

std::string repeat_command(const Invocation& invocation, const Program& program) {
  std::string format = invocation.input;
  replace_all(format, "\\", "\\\\");
  replace_all(format, "%", "%%");
  replace_all(format, "\n", "\\n");
  replace_all(format, "\r", "\\r");
  replace_all(format, "\t", "\\t");
  return fmt::format("printf {}{} > {}; {}", format.starts_with('-') ? "-- " : "",
                     shell_word(format), shell_word(program.input_file()),
                     command_with_input(invocation, program));
}

}  // namespace pagelab
