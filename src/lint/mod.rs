//! Valid markup that the author didn't mean.
