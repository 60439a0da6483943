#include "grading/program/invocation.hpp"

#include <filesystem>
#include "grading/misreading.hpp"
#include "grading/own_trace.hpp"
#include "grading/program/values.hpp"
#include "workloads/traces/trace.hpp"

namespace pagelab {
namespace {

std::string written_references(const RunSpec& run, const Program& program, Host& host) {
  const auto& [format, place] = program.settings().format;
  if (!program.reference()) {
    const auto on_loss = [&, where = place](std::string_view name, std::string_view what) {
      host.notice(
          where,
          fmt::format(
              "the {} format cannot hold {}, so the program will not see them{}", name, what,
              what == "pids" ? "; write {pid} in 'reference', or {process} in 'input_file'" : ""));
    };
    if (run.legend->addresses && !run.legend->format.empty() && format == "pages")
      host.notice(place,
                  "the trace has addresses, but the program gets page numbers; for the trace as it "
                  "is, give 'format: same'");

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
      return contains(reference_names(), name) ? reference_value(run, (*run.events)[i], i, name)
                                               : givens[name];
    });
  }
  return text;
}

/// The references of one process, as its own file has them.
RunSpec part_of(const RunSpec& run, Pid pid, bool keeps_pids) {
  std::vector<Reference> events;
  std::ranges::copy_if(*run.events, std::back_inserter(events),
                       [&](const Reference& event) { return event.pid == pid; });
  RunSpec part = run.on(std::move(events));

  Legend legend = *run.legend;
  legend.multiprocess &= keeps_pids;
  part.legend = std::make_shared<const Legend>(legend);
  return part;
}

/// The text of each input file, before the template `input` is put round it.
std::optional<Words> references_of(const std::vector<RunSpec>& parts, const RunSpec& run,
                                   const Program& program, Host& host) {
  if (run.only_starts && !run.is_start) return std::nullopt;

  Words texts;
  for (const RunSpec& part : parts) {
    std::optional<std::string_view> own;
    if (run.is_start && !run.traces->empty()) {
      own = (*run.traces)[texts.size()].start_with(count_accesses(*part.events));
      if (!own && run.only_starts) return std::nullopt;
    }
    texts.push_back(own ? std::string(*own) : written_references(part, program, host));
  }
  return texts;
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

/// Each value stays one word, also where the lab has put quotes round it. A list gives a word for
/// each item, and an option that the policy lacks gives none.
std::string filled_for_shell(const Template& command, const ValueOf& value_of) {
  std::string text;
  char open = 0;
  for (const Template::Piece& piece : command.pieces()) {
    text += piece.text;
    open = quote_after(piece.text, open);
    if (!piece.slot) continue;

    Words words;
    for (const Json& item : piece.slot->value(value_of)) {
      const std::string plain(trim(piece.slot->written(item)));
      const std::string word = shell_word(plain);
      words.push_back(open == 0 || word == plain ? word : open + word + open);
    }
    text += join(words, " ");
  }
  return std::string(trim(text));
}

std::optional<Invocation> invocation_of(const RunSpec& run, const Program& program, Host& host) {
  constexpr std::size_t longest_command = 100'000;
  const Words names = program.input_files(*run.legend);
  const bool by_process = program.settings().has_file_for_each_process();
  std::vector<RunSpec> parts;
  for (std::size_t i = 0; i < names.size(); ++i)
    parts.push_back(by_process ? part_of(run, static_cast<Pid>(i), program.reference().has_value())
                               : run);

  const std::optional<Words> texts = references_of(parts, run, program, host);
  if (!texts) return std::nullopt;

  Json values = program.givens(run);
  const auto value_of = [&](const std::string& name) { return values[name]; };
  values["refs"] = *texts;
  Invocation invocation{filled_for_shell(program.command(), value_of), {}};
  if (invocation.command.size() > longest_command)
    fail_at(program.settings().run.place,
            "a command is limited to {} characters; give so many references as {{trace}}",
            longest_command);

  for (std::size_t i = 0; i < names.size(); ++i) {
    values["refs"] = (*texts)[i];
    values["references"] = count_accesses(*parts[i].events);
    values["process"] = reference_value(run, {.pid = static_cast<Pid>(i)}, 0, "process");
    invocation.files.push_back({names[i], program.input().filled(value_of)});
  }
  return invocation;
}

/// As the format of printf.
std::string escaped(std::string_view bytes) {
  static const std::map<char, std::string> codes{
      {'\\', "\\\\"}, {'%', "%%"}, {'\n', "\\n"}, {'\r', "\\r"}, {'\t', "\\t"}};
  std::string text;
  for (const char c : bytes) {
    const bool is_plain = c >= ' ' && c <= '~';
    text += codes.contains(c) ? codes.at(c)
            : is_plain        ? std::string(1, c)
                              : fmt::format("\\{:03o}", static_cast<unsigned char>(c));
  }
  return text;
}

}  // namespace

const std::optional<Invocation>& invocation_for(const Task& task, const Program& program,
                                                Host& host) {
  return task.kept<std::optional<Invocation>>(
      [&] { return invocation_of(task.run(), program, host); });
}

std::string folders_command(const Invocation& invocation) {
  Words folders;
  for (const Invocation::File& file : invocation.files) {
    const std::string folder = std::filesystem::path(file.name).parent_path();
    if (!folder.empty() && !contains(folders, shell_word(folder)))
      folders.push_back(shell_word(folder));
  }
  return folders.empty() ? "" : "mkdir -p " + join(folders, " ") + "; ";
}

std::string command_with_input(const Invocation& invocation, const Program& program) {
  const std::string& command = invocation.command;
  const bool is_simple = command.find_first_of(";&|<#`(\n") == std::string::npos;
  const std::string input = invocation.standard_input();
  const std::string& output_file = program.settings().output_file;
  return fmt::format("{} < {}{}", is_simple ? command : "sh -c " + shell_word(command),
                     input.empty() ? "/dev/null" : shell_word(input),
                     output_file.empty() ? "" : "; cat " + shell_word(output_file));
}

std::string repeat_command(const Invocation& invocation, const Program& program) {
  std::string line = folders_command(invocation);
  for (const auto& [name, bytes] : invocation.files)
    line += fmt::format("printf {}{} > {}; ", bytes.starts_with('-') ? "-- " : "",
                        shell_word(escaped(bytes)), shell_word(name));
  return line + command_with_input(invocation, program);
}

}  // namespace pagelab
