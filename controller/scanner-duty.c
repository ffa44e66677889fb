/* Whether this controller commands the plant, and how a Backup follows the Prime. */
#include "controller/scanner-private.h"

void ant_scanner_set_duty(AntScanner *scanner, AntDuty duty, gboolean has_successor)
{
    ANT_HOLD(&scanner->monitor);
    scanner->has_successor = has_successor;
    if (duty == scanner->duty) {
        return;
    }
    if (scanner->duty == ANT_DUTY_ACTIVE) {
        if (scanner->machine != NULL) {
            ant_machine_release_all(scanner->machine);
        }
        ant_bus_release_all(scanner->bus);
        ant_bus_let_go(scanner->bus, ant_scanner_get_time(scanner));
        scanner->force_revision++;
    }
    if (scanner->counts.cycles == 0) {
        scanner->paused_at = ant_scanner_get_time(scanner);
        scanner->deadline = scanner->paused_at;
    }
    scanner->duty = duty;
    scanner->has_commanded = FALSE;
    ant_monitor_notify(&scanner->monitor);
}

gboolean ant_scanner_is_backup(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    return ant_scanner_is_backup_locked(scanner);
}

gboolean ant_scanner_is_relieved(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    return ant_scanner_is_backup_locked(scanner) || scanner->has_successor;
}

AntFitness ant_scanner_get_fitness(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    return (AntFitness){ant_scanner_is_scanning_locked(scanner), scanner->is_installing,
                        scanner->machine != NULL ? ant_machine_get_image(scanner->machine)->checksum
                                                 : 0};
}

gboolean ant_scanner_has_scanned(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    return ant_scanner_is_scanning_locked(scanner) && scanner->counts.cycles > 0;
}

AntOutputState ant_scanner_get_output_state(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    gboolean is_scanning = ant_scanner_is_scanning_locked(scanner);
    if (ant_scanner_is_backup_locked(scanner) || (scanner->has_successor && !is_scanning)) {
        return ANT_OUTPUTS_PENDING;
    }
    if (!ant_scanner_is_on_locked(scanner)) {
        return ANT_OUTPUTS_SAFE;
    }
    if (scanner->has_commanded) {
        return ANT_OUTPUTS_COMMANDED;
    }
    return scanner->is_installing || is_scanning ? ANT_OUTPUTS_PENDING : ANT_OUTPUTS_SAFE;
}

void ant_scanner_visit_progress(AntScanner *scanner, gboolean is_for_backup,
                                AntProgressVisitFunc visit, gpointer user_data)
{
    ANT_HOLD(&scanner->monitor);
    gboolean is_ready = is_for_backup ? ant_scanner_is_backup_locked(scanner) &&
                                            ant_scanner_is_scanning_locked(scanner)
                                      : ant_scanner_is_on_locked(scanner);
    AntProgress progress = {scanner->counts.cycles, scanner->algorithm_time};
    if (scanner->machine == NULL || !is_ready || !visit(scanner->machine, &progress, user_data)) {
        return;
    }
    /* A state may come more than once in a slow cycle, which must not put the next one off. */
    if (progress.cycles != scanner->counts.cycles || progress.time != scanner->algorithm_time) {
        scanner->deadline = ant_scanner_get_time(scanner) + scanner->period;
    }
    scanner->counts.cycles = progress.cycles;
    scanner->algorithm_time = progress.time;
}
