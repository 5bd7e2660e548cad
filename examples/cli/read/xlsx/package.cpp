#ifndef LATEWOOD_NO_WORKBOOKS

#include "read/xlsx/package.hpp"

#include "read/options.hpp"
#include "read/text.hpp"

#include <expat.h>
#include <zip.h>

#include <algorithm>
#include <exception>
#include <new>

namespace latewood::cli::reading {
namespace {

std::string_view local_name(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

/// Expat's callbacks. An exception must not pass through C, so it waits here.
class xml_reader {
public:
    explicit xml_reader(const xml_handlers& handlers)
        : handlers_(&handlers), parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
        if (!parser_) {
            throw std::bad_alloc();
        }
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(parser_.get(), on_open, on_close);
        XML_SetCharacterDataHandler(parser_.get(), on_text);
        XML_SetStartDoctypeDeclHandler(parser_.get(), on_doctype);
    }

    /// Takes the next bytes, or none at the end. False once the handlers have had enough.
    bool feed(std::string_view bytes, const std::string& part) {
        // Expat reads an unfinished tag anew with each block, so one must not grow for ever.
        idle_bytes_ += bytes.size();
        if (idle_bytes_ > 2 * most_field_bytes) {
            refuse({"the workbook holds a cell or a tag longer than the limit of 1 MB"});
        }
        const auto status = XML_Parse(parser_.get(), bytes.data(), static_cast<int>(bytes.size()),
                                      bytes.empty() ? 1 : 0);
        if (fault_) {
            std::rethrow_exception(fault_);
        }
        if (status != XML_STATUS_OK && !is_stopped_) {
            refuse_damage(
                message({shown(part), ": ", XML_ErrorString(XML_GetErrorCode(parser_.get()))}));
        }
        return !is_stopped_;
    }

private:
    template <class Step>
    static void guarded(void* data, const Step& step) {
        xml_reader& self = *static_cast<xml_reader*>(data);
        if (self.is_stopped_) {
            return;
        }
        try {
            step(self);
        } catch (...) {
            self.fault_ = std::current_exception();
            self.is_stopped_ = true;
        }
        if (self.is_stopped_) {
            XML_StopParser(self.parser_.get(), 0);
        }
    }

    static void on_open(void* data, const char* name, const char** attributes) {
        guarded(data, [&](xml_reader& self) {
            constexpr int deepest = 64;  // A sheet's elements nest about ten deep.
            if (++self.depth_ > deepest) {
                refuse_damage("its XML nests too deeply");
            }
            self.idle_bytes_ = 0;
            self.text_.clear();
            self.is_stopped_ = !self.handlers_->open({local_name(name), attributes});
        });
    }

    static void on_close(void* data, const char* name) {
        guarded(data, [&](xml_reader& self) {
            --self.depth_;
            if (self.handlers_->close) {
                self.handlers_->close(local_name(name), self.text_);
            }
            self.text_.clear();
        });
    }

    static void on_text(void* data, const char* text, int size) {
        guarded(data,
                [&](xml_reader& self) { self.text_.append(text, static_cast<std::size_t>(size)); });
    }

    /// No spreadsheet writes one, and its entities could expand without bound.
    static void on_doctype(void* data, const char* /*name*/, const char* /*system*/,
                           const char* /*identifier*/, int /*has_subset*/) {
        guarded(data, [](xml_reader& /*self*/) { refuse_damage("its XML has a DOCTYPE"); });
    }

    const xml_handlers* handlers_;
    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
    std::string text_;
    std::exception_ptr fault_;
    std::size_t idle_bytes_ = 0;
    int depth_ = 0;
    bool is_stopped_ = false;
};

struct part_closer {
    void operator()(zip_file_t* file) const { static_cast<void>(zip_fclose(file)); }
};

}  // namespace

std::string_view xml_tag::operator[](std::string_view attribute) const {
    for (const char** each = attributes; *each != nullptr; each += 2) {
        if (local_name(*each) == attribute) {
            return each[1];
        }
    }
    return {};
}

bool xml_tag::is_set(std::string_view attribute) const {
    return is_among((*this)[attribute], " 1 true ");
}

std::string with_slashes(std::string_view name) {
    std::string plain(name);
    std::ranges::replace(plain, '\\', '/');
    return plain;
}

void refuse_damage(std::string_view cause) {
    refuse({"the file is a workbook or a zip archive, but is damaged (", printable(cause),
            "). Open it in a spreadsheet, and save it again as .xlsx or as CSV"});
}

void require_unpacked_size(std::uint64_t bytes) {
    if (bytes > most_unpacked_bytes) {
        refuse({"the workbook unpacks to more than the limit of 500 MB. Save the sheet as CSV"});
    }
}

package::package(std::string_view bytes) : archive_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (source == nullptr) {
        throw std::bad_alloc();
    }
    archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!archive_) {
        zip_source_free(source);
        refuse_damage("it is cut short, or its list of contents is broken");
    }
    std::uint64_t total = 0;
    const auto entries = static_cast<zip_uint64_t>(zip_get_num_entries(archive_.get(), 0));
    for (zip_uint64_t i = 0; i < entries; ++i) {
        if (zip_stat_t entry; zip_stat_index(archive_.get(), i, 0, &entry) == 0) {
            require_unpacked_size(entry.size);
            require_unpacked_size(total += entry.size);
            entries_.emplace(match_key(with_slashes(entry.name)), i);
        }
    }
}

bool package::has(const std::string& part) const {
    return entries_.contains(match_key(part));
}

void package::read(const std::string& part, const xml_handlers& handlers) {
    zip_stat_t entry;
    if (!has(part) ||
        zip_stat_index(archive_.get(), entries_.at(match_key(part)), 0, &entry) != 0) {
        refuse_damage(message({"it lacks ", shown(part)}));
    }
    const std::unique_ptr<zip_file_t, part_closer> file(
        zip_fopen_index(archive_.get(), entry.index, 0));
    if (!file) {
        refuse_damage(zip_strerror(archive_.get()));
    }
    xml_reader reader(handlers);
    std::string block(std::size_t{1} << 14U, '\0');
    for (std::uint64_t done = 0;;) {
        const zip_int64_t got = zip_fread(file.get(), block.data(), block.size());
        if (got < 0) {
            refuse_damage(zip_file_strerror(file.get()));
        }
        const auto size = static_cast<std::size_t>(got);
        done += size;
        if (done > entry.size) {
            refuse_damage(message({shown(part), " unpacks past its stated size"}));
        }
        // The top of a sheet is read twice, and many sheets may name one part.
        unpacked_ += size;
        require_unpacked_size(unpacked_ / 2);
        if (!reader.feed({block.data(), size}, part) || size == 0) {
            return;
        }
    }
}

}  // namespace latewood::cli::reading

#endif
