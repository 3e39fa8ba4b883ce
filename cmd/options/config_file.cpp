#include "options/config_file.h"

#include <fmt/core.h>
#include <ini.h>

#include <algorithm>
#include <filesystem>
#include <system_error>
#include <utility>

#include "common/console.h"
#include "vfd/base/line_reader.h"
#include "vfd/base/strings.h"

// The inih library reads the file. It knows nothing of encodings, quotes or a '#' after a value,
// so lines are prepared for it first.

namespace vfd::cmd {
namespace {

constexpr std::string_view quote_marks = "\"'";

/// A line that says something, and what inih made of it.
struct Statement {
    std::string place;
    std::string text;  ///< Without its comment.
    std::string from_hash;

    bool is_understood = false;
    std::string section;
    std::string key;
    std::string value;

    bool is_heading() const { return text.starts_with('['); }
};

/// The first '#' that is not inside a quoted value. A stray quote does not hide a comment.
std::size_t find_comment(std::string_view line) {
    const std::size_t hash = line.find('#');
    const std::size_t opening = line.find_first_of(quote_marks);
    if (opening >= hash) {
        return hash;
    }
    const std::size_t closing = line.find(line[opening], opening + 1);
    if (closing == std::string_view::npos || closing < hash) {
        return hash;
    }
    const std::string_view rest = trim(line.substr(closing + 1));
    const bool ends_the_value = rest.empty() || rest.starts_with('#') || rest.starts_with(';');
    return ends_the_value ? line.find('#', closing) : hash;
}

/// See ConfigEntry::from_hash.
std::string touching_comment(std::string_view line, std::size_t hash) {
    if (hash == 0 || hash == std::string_view::npos ||
        contains(" \t\"'", line.substr(hash - 1, 1))) {
        return "";
    }
    const std::string_view rest = line.substr(hash);
    return std::string(trim(rest.substr(0, std::min(rest.find(" #"), rest.find("\t#")))));
}

/// The first release took any two words as a key and a value, whatever spaces, quotes and equals
/// signs stood around them. Gives such a line its plain form, and an empty one nothing.
std::string in_plain_form(std::string_view text) {
    const std::vector<std::string_view> words = split_words(text, " \t=\"'");
    if (words.empty() || text.starts_with(';')) {
        return "";
    }
    if (text.starts_with('[') || contains(words.front(), ":")) {
        return std::string(text);
    }
    if (words.size() == 2) {
        return fmt::format("{}={}", words.front(), words.back());
    }
    const std::string_view key = text.substr(0, text.find_first_of(" \t="));
    const std::string_view rest = trim(text.substr(key.size()));
    return rest.find_first_of(quote_marks) == 0 ? fmt::format("{}={}", key, rest)
                                                : std::string(text);
}

std::vector<Statement> read_statements(ByteSource& source) {
    constexpr std::size_t most_statements = 10'000;  // Far more than any real file has.
    std::vector<Statement> statements;
    LineReader lines(source, LineReader::Invalid::Tolerate);
    while (const auto line = lines.next()) {
        const std::size_t hash = find_comment(*line);
        std::string text = in_plain_form(trim(line->substr(0, hash)));
        if (text.empty()) {
            continue;
        }
        std::string place = fmt::format("{}:{}", source.name(), lines.number());
        if (contains(text, std::string_view("\0", 1)) || statements.size() == most_statements) {
            throw UsageError(place + ": this is not a config file",
                             "save it as UTF-8, or as UTF-16 with a byte-order mark");
        }
        statements.push_back({std::move(place), std::move(text), touching_comment(*line, hash)});
    }
    return statements;
}

/// Runs inih over the statements, and notes in each what it found.
class IniPass {
public:
    explicit IniPass(std::vector<Statement>& statements) : statements_(statements) {
        // Its result is the first line that it did not report, which `is_understood` also tells.
        ini_parse_stream(give_line, this, take_pair, this);
    }

private:
    static char* give_line(char* buffer, int size, void* pass) {
        IniPass& self = *static_cast<IniPass*>(pass);
        std::string_view line;
        if (std::exchange(self.after_heading_, false)) {
            line = "=";  // inih reports a section only with a key, so each gets an empty one.
        } else if (self.given_ < self.statements_.size()) {
            const Statement& statement = self.statements_[self.given_++];
            self.after_heading_ = statement.is_heading();
            // inih's buffer is small. The end of a long value goes round it.
            line = trim(std::string_view(statement.text).substr(0, size - 1));
            self.overflow_ = statement.text.substr(line.size());
        } else {
            return nullptr;
        }
        buffer[line.copy(buffer, line.size())] = '\0';
        return buffer;
    }

    static int take_pair(void* pass, const char* section, const char* key, const char* value) {
        IniPass& self = *static_cast<IniPass*>(pass);
        Statement& statement = self.statements_[self.given_ - 1];
        statement.section = trim(section);
        statement.key = key;
        statement.value = value + self.overflow_;
        // inih passes over what follows a heading, and shortens a long name.
        statement.is_understood =
            !statement.is_heading() || (!statement.section.empty() &&
                                        trim(statement.text.substr(0, statement.text.find(';'))) ==
                                            fmt::format("[{}]", section));
        return 1;
    }

    std::span<Statement> statements_;
    std::size_t given_ = 0;
    bool after_heading_ = false;
    std::string overflow_;
};

UsageError unreadable(const Statement& statement) {
    constexpr std::size_t longest_quotation = 60;
    return UsageError(fmt::format("{}: cannot read '{}'", statement.place,
                                  statement.text.substr(0, longest_quotation)),
                      "a line is 'KEY = VALUE', such as 'packets = yes', or a short '[NAME]'");
}

/// Keys may be spelt like variables: VFD_BUSY_LINE is busy-line.
std::string known_key(const Statement& statement) {
    constexpr std::string_view variable_prefix = "vfd-";
    std::string key = lower_case(statement.key);
    std::replace(key.begin(), key.end(), '_', '-');
    if (key.starts_with(variable_prefix)) {
        key.erase(0, variable_prefix.size());
    }
    const auto keys = all_config_keys();
    if (std::find(keys.begin(), keys.end(), key) == keys.end()) {
        const auto nearest = nearest_name(key, keys);
        throw UsageError(fmt::format("{}: unknown key '{}'", statement.place, statement.key),
                         nearest ? fmt::format("did you mean {}?", *nearest)
                                 : fmt::format("a key is one of {}", list_of(keys)));
    }
    return key;
}

std::string unquoted_value(const Statement& statement) {
    std::string value = statement.value;
    if (value.find_first_of(quote_marks) == 0) {
        if (value.find(value.front(), 1) != value.size() - 1) {
            throw UsageError(fmt::format("{}: {}: the value does not end with its closing quote",
                                         statement.place, statement.key),
                             "quote all of it; between quotes, no ';' may follow a space");
        }
        value = value.substr(1, value.size() - 2);
    }
    if (value.empty()) {
        throw UsageError(fmt::format("{}: {} needs a value", statement.place, statement.key),
                         "give one, or remove the line");
    }
    return value;
}

}  // namespace

std::string usual_config_path() {
    const std::string_view folder = environment("XDG_CONFIG_HOME");
    return folder.empty() ? fmt::format("{}/.config/vfd/config", environment("HOME"))
                          : fmt::format("{}/vfd/config", folder);
}

std::string ConfigEntry::path() const {
    namespace fs = std::filesystem;
    std::string whole = value + from_hash;
    std::error_code ignored;
    if (from_hash.empty() || fs::exists(whole, ignored)) {
        return whole;
    }
    // In the first release every '#' began a comment. It still does after the name of a port,
    // even one that is unplugged for now.
    const bool names_a_port = value.starts_with("/dev/tty") ||
                              (fs::exists(value, ignored) && !fs::is_directory(value, ignored));
    return names_a_port ? value : whole;
}

ConfigFile::ConfigFile(ByteSource& source) : name_(source.name()) {
    std::vector<Statement> statements = read_statements(source);
    const IniPass pass(statements);
    for (const Statement& statement : statements) {
        if (!statement.is_understood) {
            throw unreadable(statement);
        }
        if (!statement.is_heading()) {
            entries_.push_back({statement.section, known_key(statement), unquoted_value(statement),
                                statement.from_hash, statement.place});
        } else if (std::find(sections_.begin(), sections_.end(), statement.section) ==
                   sections_.end()) {
            sections_.push_back(statement.section);
        }
    }
}

void ConfigFile::choose_section(const std::string& section, std::string_view asker) {
    const std::vector<std::string_view> names = sections();
    if (std::any_of(names.begin(), names.end(),
                    [&](std::string_view name) { return equal_ignoring_case(name, section); })) {
        chosen_section_ = section;
        return;
    }
    std::string remedy = fmt::format("add a line '[{}]' there, above that display's keys", section);
    if (const auto nearest = nearest_name(section, names)) {
        remedy = fmt::format("did you mean {}?", *nearest);
    } else if (!names.empty()) {
        remedy = fmt::format("choose {}", list_of(names));
    }
    throw UsageError(fmt::format("{}: there is no [{}] in {}", asker, section, name_), remedy);
}

std::vector<ConfigEntry> ConfigFile::find(std::string_view key) const {
    std::vector<ConfigEntry> at_top;
    std::vector<ConfigEntry> in_section;
    for (const ConfigEntry& entry : entries_) {
        if (entry.key != key) {
            continue;
        }
        if (entry.section.empty()) {
            at_top.push_back(entry);
        } else if (equal_ignoring_case(entry.section, chosen_section_)) {
            in_section.push_back(entry);
        }
    }
    return in_section.empty() ? at_top : in_section;
}

}  // namespace vfd::cmd
