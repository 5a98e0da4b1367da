import type { MessageId } from '@pb/language';
import type { ProjectStatus } from '@pb/model';

const STATUS_NAMES: Record<ProjectStatus, MessageId> = {
  funded: 'status.won',
  reserve: 'status.reserve',
  partial: 'status.partial',
  outside: 'status.outside',
  withdrawn: 'option.withdraw',
  lost: 'status.lost',
};

export const statusName = (status: ProjectStatus): MessageId => STATUS_NAMES[status];
