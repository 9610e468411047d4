// The layout of --help. CLI11's own changes with its version, and from 2.5 on it reflows examples; the manual page and
// the completion for bash are read from this one.
#pragma once

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <string>

namespace eagleopt::cli {

inline std::string help_entry(const std::string& term, const std::string& meaning) {
    return fmt::format("  {:26}  {}\n", term, meaning);
}

inline std::string help_text(const CLI::App* app, const std::string& name, CLI::AppFormatMode) {
    std::string usage = name + " [OPTIONS]";
    std::string positionals;
    std::string flags;
    for (const CLI::Option* option : app->get_options()) {
        const std::string word = option->get_name(option->get_positional(), !option->get_positional());
        const bool has_placeholder = option->get_expected_min() > 0 && !option->get_type_name().empty();
        const std::string term =
            word + (has_placeholder ? " " + option->get_type_name() : "") + (option->get_required() ? " REQUIRED" : "");
        (option->get_positional() ? positionals : flags) += help_entry(term, option->get_description());
        if (option->get_positional()) usage += option->get_required() ? " " + word : " [" + word + "]";
    }
    std::string commands;
    for (const CLI::App* command : app->get_subcommands({}))
        commands += help_entry(command->get_name(), command->get_description());

    std::string text = app->get_description() + "\nUsage: " + usage + (commands.empty() ? "\n" : " [SUBCOMMAND]\n");
    if (!positionals.empty()) text += "\nPositionals:\n" + positionals;
    text += "\nOptions:\n" + flags;
    if (!commands.empty()) text += "\nSubcommands:\n" + commands;
    if (!app->get_footer().empty()) text += "\n" + app->get_footer() + "\n";
    return text;
}

} // namespace eagleopt::cli
