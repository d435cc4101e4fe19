-- Runs after the manual's own set-up: opens a game with a slip, fixes it, saves, and hovers.
vim.cmd('edit ' .. vim.fn.fnameescape(vim.env.GAME))
local function say(text) io.stdout:write(text .. '\n') end
local function ask(method, parameters)
  parameters.textDocument = { uri = vim.uri_from_bufnr(0) }
  local _, reply = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, parameters, 30000))
  return reply.result
end

vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end)
local found = vim.diagnostic.get(0)[1]
say('diagnostic: ' .. found.message)

local place = { line = found.lnum, character = found.col }
local fix = ask('codeAction', { range = { start = place, ['end'] = place }, context = { diagnostics = {} } })[1]
vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
say('fixed: ' .. vim.fn.getline(found.lnum + 1))
vim.cmd('silent write')

local hover = ''
for _ = 1, 300 do
  hover = ask('hover', { position = { line = 1, character = 4 } }).contents.value
  if hover:find('plays') then break end
  vim.wait(100)
end
say('hover: ' .. hover)
vim.cmd('qall!')
