#pragma once

#include <functional>
#include <string>
#include <vector>

#include "vfd/link/alternative_decoders.h"

namespace vfd {

/// Examines a stream before it is sent. Refusals throw InputError.
class Guard {
public:
    using Warn = std::function<void(const std::string&)>;

    /// `model` must outlive it.
    Guard(const Model& model, bool allows_eeprom, Warn warn = {});

    /// Says where the bytes that follow come from.
    void begin(std::string name);

    /// The whole items that `bytes` complete. If any is refused, none is given. Those that
    /// could leave the module one byte from an EEPROM write wait for the bytes after them.
    std::vector<Item> examine(ByteSpan bytes);

    /// The same checks, without keeping the items.
    void screen(ByteSpan bytes);

    /// A copy to look ahead with.
    Guard without_warnings() const;

    /// Throws if the input ended inside a command.
    void end();

    bool saw_eeprom_write() const { return saw_eeprom_write_; }

    /// Sees each item that is checked, and may throw to refuse it. It may be left empty.
    std::function<void(const Item&)> check_also;

    /// Sees each file's name and opening bytes, and may throw to refuse it. If it says what else
    /// the file seems to be, that replaces the warnings about its commands. It may be left empty.
    std::function<std::string(const std::string& name, ByteSpan opening)> name_wrong_input;

private:
    /// Finds a command's code anywhere, even inside a picture or a macro: one lost byte would make
    /// it a command. It is looked for whatever the model, as the model may be wrong.
    struct CodeWatch {
        explicit CodeWatch(Effect effect);
        bool is_completed_by(Byte byte);

        ByteSpan code;
        std::size_t matched = 0;
    };

    void check_opening(ByteSpan bytes);
    const Item* push(Byte byte);
    void check(const Item& item);
    void check_alternatives();
    bool could_write_eeprom(const Item& item) const;
    void watch_for_flash_modes(Byte byte);
    void warn(const Item& item, const std::string& problem);
    std::string place(std::uint64_t offset) const;

    const Model* model_;
    bool allows_eeprom_;
    Warn warn_;
    Decoder decoder_;
    AlternativeDecoders alternatives_;
    std::vector<Item> held_;
    CodeWatch rewrite_{Effect::RewritesFlash};
    CodeWatch set_up_{Effect::EntersSetUp};
    std::string name_;
    std::uint64_t offset_ = 0;
    std::uint64_t file_start_ = 0;
    std::string last_problem_;
    std::string wrong_input_;  ///< Of this file.
    std::string last_wrong_input_;
    int warnings_ = 0;
    bool saw_eeprom_write_ = false;
};

}  // namespace vfd
