translations = import('i18n').gettext('antares')[0]
