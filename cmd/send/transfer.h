#pragma once

#include <exception>

#include "common/console.h"
#include "common/stop_signal.h"
#include "send/progress.h"
#include "vfd/link/guard.h"
#include "vfd/link/sender.h"

namespace vfd::cmd {

/// The files to send, examined as far as they can be before a port is opened.
class Input {
public:
    /// With `writes_eeprom`, it reads and checks them all. Refusals throw InputError.
    Input(std::vector<std::string> paths, const Model& model, bool raw, bool writes_eeprom,
          const Console& console);

    bool has_eeprom_write() const { return has_eeprom_write_; }

private:
    friend class Transfer;

    std::vector<std::string> paths_;
    std::optional<std::uint64_t> size_ = 0;  ///< Unless some file is a pipe.
    std::optional<std::vector<Item>> checked_;
    bool has_eeprom_write_ = false;
};

/// One run of vfd-send on an open port.
class Transfer {
public:
    /// `port_descriptor` is for waiting on; without one, time is not real and replies are dropped.
    Transfer(const Model& model, Bus& port, const Clock& clock, std::optional<int> port_descriptor,
             const SendOptions& options, const Console& console);

    /// Sends all, and with `listens` goes on printing replies until it is stopped.
    void run(const Input& input, bool listens);

    const Sender& sender() const { return sender_; }

private:
    SendHooks hooks();
    void send_files(const Input& input);
    void send_checked(const Input& input);
    void send_file(const std::string& path, Guard& guard);
    void await(std::optional<int> descriptor);
    void explain_slow_stop();
    void stop_if_asked();

    const Model* model_;
    const Console* console_;
    std::optional<int> port_descriptor_;
    bool raw_;
    bool listens_ = false;
    bool has_explained_stop_ = false;
    StopSignal stop_;
    std::exception_ptr output_failure_;  ///< Held until the command in flight is finished.
    std::optional<Progress> progress_;
    Sender sender_;
};

}  // namespace vfd::cmd
