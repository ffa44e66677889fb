<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/antares/Studio">
    <file>style.css</file>
    <file>examples/feedback-counter.xml</file>
    <file>examples/gas-valve.xml</file>
    <file>examples/tank-level.xml</file>
    <file>library/system.xml</file>
    <file>ui/access-panel.ui</file>
    <file>ui/algorithm-view.ui</file>
    <file>ui/archive-page.ui</file>
    <file>ui/audit-page.ui</file>
    <file>ui/backup-page.ui</file>
    <file>ui/backup-sections.ui</file>
    <file>ui/binding-popover.ui</file>
    <file>ui/calibration-dialog.ui</file>
    <file>ui/canvas.ui</file>
    <file>ui/catalogue-popover.ui</file>
    <file>ui/channel-row.ui</file>
    <file>ui/choice-item.ui</file>
    <file>ui/choice.ui</file>
    <file>ui/clock-panel.ui</file>
    <file>ui/composites-panel.ui</file>
    <file>ui/controller-view.ui</file>
    <file>ui/counter-card.ui</file>
    <file>ui/debug-panel.ui</file>
    <file>ui/debug-pin.ui</file>
    <file>ui/debug-row.ui</file>
    <file>ui/detected-module.ui</file>
    <file>ui/device-calibration.ui</file>
    <file>ui/device-field.ui</file>
    <file>ui/device-view.ui</file>
    <file>ui/devices-page.ui</file>
    <file>ui/diagram-form.ui</file>
    <file>ui/diagram-tab.ui</file>
    <file>ui/diagram-tabs.ui</file>
    <file>ui/element-form.ui</file>
    <file>ui/entry.ui</file>
    <file>ui/file-bars.ui</file>
    <file>ui/find-panel.ui</file>
    <file>ui/force-popover.ui</file>
    <file>ui/forces-panel.ui</file>
    <file>ui/help-page.ui</file>
    <file>ui/help-window.ui</file>
    <file>ui/information-panel.ui</file>
    <file>ui/inspector.ui</file>
    <file>ui/item-row.ui</file>
    <file>ui/lamp.ui</file>
    <file>ui/library-dialog.ui</file>
    <file>ui/memory-grid.ui</file>
    <file>ui/memory-monitor.ui</file>
    <file>ui/memory-row.ui</file>
    <file>ui/messages-panel.ui</file>
    <file>ui/minimap-view.ui</file>
    <file>ui/module-monitor.ui</file>
    <file>ui/module-picker.ui</file>
    <file>ui/monitor-card.ui</file>
    <file>ui/monitors-page.ui</file>
    <file>ui/name-entry.ui</file>
    <file>ui/overview-page.ui</file>
    <file>ui/palette-row.ui</file>
    <file>ui/palette.ui</file>
    <file>ui/parameter-group.ui</file>
    <file>ui/parameter-option.ui</file>
    <file>ui/parameter-remarks.ui</file>
    <file>ui/parameter-row.ui</file>
    <file>ui/parameter-sheet.ui</file>
    <file>ui/partners-page.ui</file>
    <file>ui/pen-row.ui</file>
    <file>ui/pin-expander.ui</file>
    <file>ui/pin-form.ui</file>
    <file>ui/pin-list.ui</file>
    <file>ui/pin-row.ui</file>
    <file>ui/plot-view.ui</file>
    <file>ui/preferences-window.ui</file>
    <file>ui/project-tree.ui</file>
    <file>ui/prompt-popover.ui</file>
    <file>ui/rack-page.ui</file>
    <file>ui/rack-view.ui</file>
    <file>ui/recovery-row.ui</file>
    <file>ui/replace-popover.ui</file>
    <file>ui/result-list.ui</file>
    <file>ui/row-table.ui</file>
    <file>ui/search-popover.ui</file>
    <file>ui/service-view.ui</file>
    <file>ui/setpoints-page.ui</file>
    <file>ui/setting-grid.ui</file>
    <file>ui/settings-form.ui</file>
    <file>ui/shortcut-row.ui</file>
    <file>ui/shortcuts-window.ui</file>
    <file>ui/signal-popover.ui</file>
    <file>ui/slot-form.ui</file>
    <file>ui/slot-pick-row.ui</file>
    <file>ui/staging-bar.ui</file>
    <file>ui/station-row.ui</file>
    <file>ui/statistics-page.ui</file>
    <file>ui/status-bar.ui</file>
    <file>ui/table.ui</file>
    <file>ui/tag-form.ui</file>
    <file>ui/tags-panel.ui</file>
    <file>ui/target-dialog.ui</file>
    <file>ui/test-row.ui</file>
    <file>ui/tests-page.ui</file>
    <file>ui/text-area.ui</file>
    <file>ui/trend-panel.ui</file>
    <file>ui/uses-panel.ui</file>
    <file>ui/value-control.ui</file>
    <file>ui/valve-row.ui</file>
    <file>ui/watch-panel.ui</file>
    <file>ui/watch-row.ui</file>
    <file>ui/welcome-page.ui</file>
    <file>ui/window.ui</file>
  </gresource>
  <gresource prefix="/app/antares/Studio/icons/scalable/actions">
    <file alias="antares-align-symbolic.svg">icons/antares-align-symbolic.svg</file>
    <file alias="antares-bind-symbolic.svg">icons/antares-bind-symbolic.svg</file>
    <file alias="antares-block-symbolic.svg">icons/antares-block-symbolic.svg</file>
    <file alias="antares-composite-symbolic.svg">icons/antares-composite-symbolic.svg</file>
    <file alias="antares-falling-symbolic.svg">icons/antares-falling-symbolic.svg</file>
    <file alias="antares-frame-symbolic.svg">icons/antares-frame-symbolic.svg</file>
    <file alias="antares-input-contact-symbolic.svg">icons/antares-input-contact-symbolic.svg</file>
    <file alias="antares-invert-symbolic.svg">icons/antares-invert-symbolic.svg</file>
    <file alias="antares-level-symbolic.svg">icons/antares-level-symbolic.svg</file>
    <file alias="antares-link-symbolic.svg">icons/antares-link-symbolic.svg</file>
    <file alias="antares-output-contact-symbolic.svg">icons/antares-output-contact-symbolic.svg</file>
    <file alias="antares-page-symbolic.svg">icons/antares-page-symbolic.svg</file>
    <file alias="antares-pan-symbolic.svg">icons/antares-pan-symbolic.svg</file>
    <file alias="antares-rising-symbolic.svg">icons/antares-rising-symbolic.svg</file>
    <file alias="antares-scale-symbolic.svg">icons/antares-scale-symbolic.svg</file>
    <file alias="antares-tidy-symbolic.svg">icons/antares-tidy-symbolic.svg</file>
    <file alias="antares-trend-symbolic.svg">icons/antares-trend-symbolic.svg</file>
    <file alias="app.antares.Studio.svg">icons/app.antares.Studio.svg</file>
  </gresource>
</gresources>
