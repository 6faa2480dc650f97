catalogues = i18n.gettext('frond')[0]
