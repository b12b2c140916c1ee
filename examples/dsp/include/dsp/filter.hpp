#pragma once

#include <cstddef>

#include "dsp/block.hpp"

/// @cond
#if defined(_WIN32)
#define DSP_API __declspec(dllexport)
#else
#define DSP_API __attribute__((visibility("default")))
#endif
/// @endcond

namespace dsp {

/// Which frequencies a filter lets through.
enum class Response {
    LowPass,  ///< Those below the cutoff.
    HighPass, ///< Those above the cutoff.
    BandPass, ///< Those near the cutoff.
    Notch     ///< All but those near the cutoff.
};

/// Turns one stream of samples into another.
///
/// A filter remembers the samples that it has seen, so each channel needs its own.
/// To write a filter, override step() and reset().
class DSP_API Filter {
public:
    /// Frees the filter's memory.
    virtual ~Filter();

    /// Filters one sample.
    /// @param sample the next input, from -1 to 1
    /// @return the next output
    float process(float sample);

    /// Filters a run of samples in place.
    /// @param[in,out] samples the inputs, which are replaced by the outputs
    /// @param[in]     count   how many there are
    /// @see Block::data()
    void process(float* samples, std::size_t count);

    /// Forgets all earlier samples.
    ///
    /// @note Call this after a gap in the signal, or the output will begin with a click.
    virtual void reset() = 0;

protected:
    /// Computes one output. Both forms of process() call it.
    /// @param sample the next input
    /// @return the next output
    virtual float step(float sample) = 0;
};

/// Something whose cutoff can be moved while it runs.
class DSP_API Tunable {
public:
    /// Moves the cutoff.
    /// @param cutoff the new frequency
    /// @throws std::out_of_range if @p cutoff is not below half the sample rate
    virtual void tune(Hertz cutoff) = 0;
};

/// A second-order filter with a choice of Response.
///
/// Beyond the cutoff, a low-pass or high-pass falls by 12 dB an octave. The quality sets the shape
/// of the corner:
///
/// | Quality | Corner                         |
/// | ------: | ------------------------------ |
/// |     0.5 | Soft, with no overshoot        |
/// |   0.707 | As flat as possible            |
/// |       4 | A peak that rings              |
///
/// @code
/// dsp::Biquad hum(dsp::Response::Notch, 48000, 50, 10);
/// hum.process(block.data(), block.size());
/// @endcode
class DSP_API Biquad final : public Filter, public Tunable {
public:
    /// Designs a filter.
    /// @param response   which frequencies pass
    /// @param sampleRate the rate of the signal
    /// @param cutoff     the corner or centre frequency
    /// @param quality    the sharpness of the corner
    /// @throws std::out_of_range if @p cutoff is not below half of @p sampleRate
    Biquad(Response response, Hertz sampleRate, Hertz cutoff, double quality = 0.707);

    /// Tells how much of a steady tone passes.
    /// @param frequency the pitch of the tone
    /// @return the gain in decibels; zero is no change
    [[nodiscard]] double gainAt(Hertz frequency) const;

    /// Moves the cutoff, and keeps the quality.
    ///
    /// @warning A large jump can be heard. Sweep in small steps, once a block.
    /// @param cutoff the new frequency
    void tune(Hertz cutoff) override;

    /// Clears the two samples of memory.
    void reset() override;

private:
    float step(float sample) override;
};

/// Smooths a signal by averaging its latest samples.
///
/// It delays the signal by half its window.
class DSP_API MovingAverage final : public Filter {
public:
    /// Makes an average that starts from silence.
    /// @param window how many samples to average; at least one
    explicit MovingAverage(std::size_t window);

    /// Fills the window with silence.
    void reset() override;

private:
    float step(float sample) override;
};

} // namespace dsp
