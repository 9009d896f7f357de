import type { Command } from 'commander';
import type * as Members from '../actions/members.js';
import { withConnectionOptions } from '../gateway/connection.js';

const ROLES =
  'trader (for a new user), head-trader, supervisor, back-office, administrator or full';
const USER = "the user (default: the member's first user, which has the member's id)";

function example(line: string): string {
  return `\nExample:\n  $ parkett member ${line}`;
}

function withSettings(command: Command): Command {
  return command
    .option('--name <text>', "the member's legal name")
    .option('--lei <code>', "the member's legal entity identifier")
    .option('--user <id>', USER)
    .option('--role <role>', ROLES)
    .option('--trader-group <id>', "the user's trader group")
    .option('--risk-group <id>', "the user's risk group")
    .option('--high-frequency', "make the user's orders lean and non-persistent")
    .option('--trade-at-close', "opt the user's orders in to Trade-at-Close")
    .option('--clearer <member>', 'the clearing member whose client this member is');
}

function withUndoing(command: Command): Command {
  return command
    .option('--no-name', "remove the member's name")
    .option('--no-lei', "remove the member's LEI")
    .option('--no-trader-group', 'take the user out of its trader group')
    .option('--no-risk-group', 'take the user out of its risk group')
    .option('--no-high-frequency', 'let the user enter persistent orders')
    .option('--no-trade-at-close', 'leave it to each order to opt in')
    .option('--no-clearer', 'let the member clear for itself');
}

export function register(program: Command): void {
  const member = program
    .command('member')
    .description('admit members, and manage their users and tokens')
    .addHelpText('after', example('add ALPHA'));
  const subcommand = (name: string, action: keyof typeof Members, sample: string): Command =>
    withConnectionOptions(member.command(name))
      .option('--json', 'print JSON Lines')
      .addHelpText('after', example(sample))
      .action(async (id: string, options: Members.MemberOptions) => {
        const members = await import('../actions/members.js');
        await members[action](id, options);
      });

  withSettings(subcommand('add <id>', 'addMember', 'add ALPHA --user desk1 --role head-trader'))
    .description('admit a member or add a user to it, and show its token once')
    .option('--business-unit <id>', "a new user's business unit (default: the member's id)")
    .option('--new-token', 'replace the token that the user has, which ends its sessions');
  withUndoing(
    withSettings(subcommand('set <id>', 'setMember', 'set ALPHA --user desk1 --role trader')),
  ).description("change a member or one of its users; a change of rights ends the user's sessions");
  subcommand('list [id]', 'listMembers', 'list').description(
    'list the members and their users, or one member',
  );
  subcommand('rotate <id>', 'rotateToken', 'rotate ALPHA --user desk1')
    .description("replace a user's token and password, which ends its sessions, and show them once")
    .option('--user <id>', USER);
  subcommand('revoke <id>', 'revokeToken', 'revoke ALPHA --user desk1')
    .description("take away a user's token and password, which ends its sessions")
    .option('--user <id>', USER);
  subcommand('password <id>', 'changePassword', 'password ALPHA --user desk1')
    .description('give a user a new password for ETI, and leave its token as it is')
    .option('--user <id>', USER)
    .option('--revoke', 'take the password away instead');
  subcommand('remove-user <id>', 'removeUser', 'remove-user ALPHA --user desk1')
    .description('remove a user, with its token and sessions; its persistent orders stay')
    .requiredOption('--user <id>', 'the user');
}
