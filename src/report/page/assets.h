#pragma once

namespace fairloft {

/// The build makes these from web/ and from three.js.
extern const char* const kPageStyle;
extern const char* const kFigureScript;
extern const char* const kSceneScript;

}  // namespace fairloft
