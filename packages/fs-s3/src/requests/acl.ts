import { GetObjectAclCommand, type Grant } from '@aws-sdk/client-s3';
import type { Call } from '@crossmount/filesystem';
import { hasCode } from '@crossmount/filesystem/support';
import type { Bucket } from './objects.js';

/** Canned ACLs, by what they grant beyond the owner's own rights. */
const CANNED: Partial<Record<string, string>> = {
  '': 'private',
  'AllUsers READ': 'public-read',
  'AllUsers READ,AllUsers WRITE': 'public-read-write',
  'AuthenticatedUsers READ': 'authenticated-read',
};

/** The canned ACL that an object's grants amount to. Nothing, if the server or the credentials do not tell. */
export async function aclOf({ connection, name }: Bucket, key: string, call: Call): Promise<string | undefined> {
  try {
    const { Owner, Grants = [] } = await connection.send(name, call, (client, options) =>
      client.send(new GetObjectAclCommand({ Bucket: name, Key: key }), options),
    );
    if (Grants.length === 0) return undefined;
    const others = Grants.filter(({ Grantee }) => Grantee?.ID === undefined || Grantee.ID !== Owner?.ID);
    const spelt = ({ Grantee, Permission }: Grant): string => `${Grantee?.URI?.split('/').pop()} ${Permission}`;
    return CANNED[others.map(spelt).sort().join()] ?? 'custom';
  } catch (error) {
    if (hasCode(error, 'ABORTED', 'UNAVAILABLE')) throw error;
    return undefined;
  }
}
