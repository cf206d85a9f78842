app_sources += files(
  'accessible-names.c', 'graphics.c', 'message.c', 'number-entry.c', 'preferences.c', 'question.c',
  'spin-buttons.c', 'theme.c',
)
