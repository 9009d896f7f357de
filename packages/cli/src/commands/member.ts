import type { Command } from 'commander';
import { withConnectionOptions } from '../connection.js';
import type { AddMemberOptions } from '../desk/add-member.js';

export function register(program: Command): void {
  const example = '\nExample:\n  $ parkett member add ALPHA';
  const member = program
    .command('member')
    .description('admit members')
    .addHelpText('after', example);
  withConnectionOptions(member.command('add'))
    .description('admit a member, and show its token once')
    .argument('<id>', "the member's id")
    .option('--user <id>', "add this further user, and show its token (default: the member's id)")
    .option('--new-token', 'replace the token that the user has, which ends its sessions')
    .option('--json', 'print member, user and token as JSON')
    .addHelpText('after', example)
    .action(async (id: string, options: AddMemberOptions) => {
      const { addMember } = await import('../desk/add-member.js');
      await addMember(id, options);
    });
}
